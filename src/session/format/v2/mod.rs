//! Session format 2. `layout` has its structs, and the other files convert each part to and from it.
//!
//! A conversion names every field and variant, so a live type cannot gain one without the
//! compiler asking what becomes of it in this format.

mod file;
mod layout;
mod map;
mod rules;
mod settings;
mod source;
mod steps;
mod tours;

pub use layout::SessionFile;
