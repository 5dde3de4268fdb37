const [url, body] = process.argv.slice(2);
const response = await fetch(url, { method: body ? "PUT" : "GET", body });
console.log(response.status, await response.text());
