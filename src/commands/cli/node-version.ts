// ssg loads ES modules with require(), which Node 21 and 22.0 to 22.11 cannot do. They would crash without a word of why.

export function refuseOldNode(): void {
  if ((process.features as { require_module?: boolean }).require_module) return;
  process.stderr.write(`ssg: error: ssg needs Node 20.19, or 22.12 and later. This is ${process.version}\n`);
  process.exit(1);
}
