export class SettingError extends Error {
  name = "SettingError";
}

export function parsePort(text) {
  const port = Number(text);
  if (!Number.isInteger(port) || port < 1 || port > 65535) {
    throw new SettingError(`"${text}" is not a port from 1 to 65535`); // HL
  }
  return port;
}
