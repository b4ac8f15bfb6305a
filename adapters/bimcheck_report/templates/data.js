// Unpacks what packing.py packed.
const byId = (id) => document.getElementById(id);
const packed = JSON.parse(byId("data").textContent);

function inflate(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Response(new Response(bytes).body.pipeThrough(new DecompressionStream("deflate")));
}

async function loadArrays() {
  const arrays = {};
  for (const [name, base64] of Object.entries(packed.arrays)) {
    const whole = new Int32Array(await inflate(base64).arrayBuffer());
    const width = whole[0];
    const values = whole.subarray(1);
    for (let i = width; i < values.length; i++) values[i] += values[i - width];
    arrays[name] = values;
  }
  return arrays;
}

async function loadTable() {
  const data = await inflate(packed.table).json();
  data.elements.forEach((element, index) => {
    const [governing, utilisation] = element.checks[0] ?? [];
    const madeOf = [element.section, element.material].filter(Boolean).join(", ");
    Object.assign(element, { index, madeOf, utilisation, governing: data.checks[governing] });
    element.text = [element.id, element.name, element.ifcClass, element.storey, data.roles[element.role], madeOf,
      element.governing, element.reason].join(" ").toLowerCase();
  });
  return data;
}
