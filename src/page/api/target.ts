/** What a reference such as [text][shop.Cart] can name: an entry of the API reference or, without a role, an anchor. */
export interface ApiTarget {
  id: string;
  /** The same for all the names of one thing. */
  canonical: string;
  package: string;
  /** As objects.inv has it: "py:class". */
  role: string;
  isInherited: boolean;
}
