import react from "@vitejs/plugin-react";
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath, URL } from "node:url";
import { gzipSync } from "node:zlib";
import { defineConfig } from "vite";

// The server sends these as they are, instead of compressing the scripts anew for each visitor.
const precompress = {
  name: "precompress",
  writeBundle({ dir }, bundle) {
    for (const name of Object.keys(bundle).filter((each) => /\.(js|css)$/.test(each)))
      writeFileSync(`${dir}/${name}.gz`, gzipSync(readFileSync(`${dir}/${name}`), { level: 9 }));
  },
};

export default defineConfig({
  plugins: [react(), precompress],
  base: "/static/",
  resolve: { alias: { "@": fileURLToPath(new URL("src", import.meta.url)) } },
  // The server puts each answer's own nonce here. Fonts stay files, as the policy allows no others.
  html: { cspNonce: "CSP_NONCE" },
  build: {
    outDir: "../studio/web/dist",
    emptyOutDir: true,
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1200,
  },
});
