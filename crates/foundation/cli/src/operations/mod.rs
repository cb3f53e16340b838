//! Commands as other programs call them, through `core serve` and `core mcp`. Knows no protocol.
//!
//! An [`Operation`] names a command line, and which of its arguments a caller may give. The [`Gateway`] runs that very
//! command in this process and keeps its JSON, so the two cannot differ. Types and descriptions come from the parser.

mod answer;
mod boundary;
mod call;
mod declaration;
mod gateway;
mod offer;
mod paging;
mod parameter;
mod retained;

pub use answer::{Answer, Code, Refusal};
pub use boundary::WorkspaceFolders;
pub use call::Call;
pub use declaration::Operation;
pub use gateway::Gateway;
pub use offer::Offer;
pub use paging::Page;
pub use parameter::Parameter;
pub use retained::Retained;
