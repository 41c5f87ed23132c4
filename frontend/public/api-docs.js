/* global SwaggerUIBundle, document */
SwaggerUIBundle({
  url: "/api/v1/schema/",
  dom_id: "#docs",
  deepLinking: true,
  // Or it would send the schema to a public validator.
  validatorUrl: null,
  defaultModelsExpandDepth: -1,
  tagsSorter: (a, b) => Number(b === "published") - Number(a === "published") || a.localeCompare(b),
  requestInterceptor(request) {
    const csrf = /(?:^|; )nitka_csrf=([^;]*)/.exec(document.cookie)?.[1];
    if (csrf && request.method && request.method !== "GET") request.headers["X-CSRFToken"] = csrf;
    return request;
  },
});
