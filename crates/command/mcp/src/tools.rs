use std::sync::{Arc, RwLock};

use core_command_line::Context;
use core_command_line::operations::{Answer, Gateway, Offer};
use core_i18n::{Diagnostic, message};
use core_kernel::Cancellation;
use rmcp::model::{
    CallToolRequestParams, CallToolResponse, CallToolResult, ContentBlock, Implementation, JsonObject, ListToolsResult,
    PaginatedRequestParams, ProgressNotificationParam, ServerCapabilities, ServerConfig, Tool, ToolAnnotations,
};
use rmcp::service::RequestContext;
use rmcp::{ErrorData, RoleServer, ServerHandler};
use serde_json::{Value, json};
use tokio::sync::mpsc;

pub(crate) struct Tools {
    gateway: Arc<Gateway>,
    cancellation: Cancellation,
    version: &'static str,
    instructions: String,
    /// Held by each call that is running.
    running: Arc<RwLock<()>>,
}

impl Tools {
    pub(crate) fn new(context: &Context) -> Result<Self, Diagnostic> {
        Ok(Self {
            gateway: Gateway::new(context)?.into(),
            cancellation: context.kernel.cancellation().clone(),
            version: context.version,
            instructions: message!("instructions", folder = context.places.directory().to_string_lossy().into_owned())
                .to_string(),
            running: Arc::default(),
        })
    }

    /// Until every call has ended, and its children with it.
    pub(crate) fn wait(&self) {
        drop(self.running.write());
    }
}

fn tool(offer: &Arc<Offer>) -> Tool {
    let object = |schema: Value| Arc::new(schema.as_object().cloned().unwrap_or_else(JsonObject::new));
    let description = message!("description", about = offer.description(), line = offer.line()).to_string();
    Tool::new(offer.name(), description, object(offer.input_schema(|_| true)))
        .with_raw_output_schema(object(offer.output_schema()))
        .with_annotations(ToolAnnotations::new().read_only(!offer.writes()))
}

/// Findings are an answer, and no error of the tool's. What the document itself cannot say follows it.
fn result(Answer { data, exit_code, warnings, page, .. }: Answer) -> CallToolResult {
    let (mut result, page) =
        (CallToolResult::structured(data), page.filter(|page| page.size < page.total || page.number > 1));
    if exit_code != 0 || page.is_some() || !warnings.is_empty() {
        let meta = json!({
            "exit_code": exit_code, "warnings": warnings, "page": page.map(|page| page.number),
            "per_page": page.map(|page| page.size), "total": page.map(|page| page.total),
        });
        result.content.push(ContentBlock::text(meta.to_string()));
    }
    result
}

impl ServerHandler for Tools {
    fn get_info(&self) -> ServerConfig {
        ServerConfig::new(ServerCapabilities::builder().enable_tools().build())
            .with_server_info(Implementation::new("core", self.version))
            .with_instructions(&self.instructions)
    }

    async fn list_tools(
        &self,
        _: Option<PaginatedRequestParams>,
        _: RequestContext<RoleServer>,
    ) -> Result<ListToolsResult, ErrorData> {
        Ok(ListToolsResult::with_all_items(
            self.gateway.permitted().filter(|offer| offer.route().is_some()).map(tool).collect(),
        ))
    }

    async fn call_tool(
        &self,
        request: CallToolRequestParams,
        context: RequestContext<RoleServer>,
    ) -> Result<CallToolResponse, ErrorData> {
        let offer =
            self.gateway.offers().iter().find(|offer| offer.name() == request.name && offer.route().is_some()).cloned();
        let offer = offer
            .ok_or_else(|| ErrorData::invalid_params(message!("no-tool", name = &*request.name).to_string(), None))?;
        let (gateway, running, cancellation) = (self.gateway.clone(), self.running.clone(), self.cancellation.child());
        let (own, (teller, mut progress)) = (cancellation.clone(), mpsc::channel::<Value>(16));
        let mut work = tokio::task::spawn_blocking(move || {
            let _running = running.read();
            let call = gateway.prepare(&offer, &request.arguments.unwrap_or_default(), &own)?;
            gateway.run(&call.on_progress(move |progress| drop(teller.try_send(progress.clone()))))
        });
        let (token, mut told) = (context.meta.get_progress_token(), 0.0);
        let ended = loop {
            tokio::select! {
                biased;
                () = context.ct.cancelled(), if !cancellation.is_cancelled() => cancellation.cancel(),
                Some(progress) = progress.recv() => if let Some(token) = &token {
                    // The protocol's number must only grow, and ours begins again with each step.
                    told += 1.0;
                    let text = format!("{} {}/{}", progress["label"].as_str().unwrap_or_default(), progress["done"], progress["total"]);
                    context.peer.notify_progress(ProgressNotificationParam::new(token.clone(), told).with_message(text)).await.ok();
                },
                ended = &mut work => break ended.map_err(|error| ErrorData::internal_error(error.to_string(), None))?,
            }
        };
        let refused =
            |error: Value| CallToolResult::error(vec![ContentBlock::text(json!({ "error": error }).to_string())]);
        Ok(ended.map_or_else(|refusal| refused(refusal.json()), result).into())
    }
}
