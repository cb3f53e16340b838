import { token } from "../dashboard/api.js";

const viewer = SwaggerUIBundle({
  url: "/openapi.json",
  dom_id: "#viewer",
  // By default it would send the document's address to a validator outside.
  validatorUrl: null,
  onComplete: () => token.get() && viewer.preauthorizeApiKey("token", token.get()),
});
