//! A digest of a session's content, which shows up any edit.
//!
//! It is taken over the values and not the text, so comments, spacing and line endings may change.
//! It guards against accidents only: anyone can compute a new one.

use sha2::{Digest, Sha256};
use toml::{Table, Value};

pub const TABLE: &str = "seal";
const KEY: &str = "sha256";

/// The table that ends a session file with this content.
pub fn text(content: &Table) -> String {
    format!("\n[{TABLE}]\n{KEY} = \"{}\"\n", digest(content))
}

/// Takes the seal out of a file's table, and says whether it matches what is left.
pub fn take(file: &mut Table) -> Option<bool> {
    let seal = file.remove(TABLE)?;
    Some(seal.get(KEY)?.as_str() == Some(&digest(file)))
}

/// Whether `text`, which may not be TOML, runs to the end of a seal.
pub fn is_present(text: &str) -> bool {
    let seal = text.rsplit_once(&format!("[{TABLE}]"));
    seal.is_some_and(|(_, rest)| rest.matches('"').count() >= 2)
}

fn digest(content: &Table) -> String {
    let mut hash = Sha256::new();
    feed_table(&mut hash, content);
    hash.finalize()
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect()
}

fn feed_table(hash: &mut Sha256, table: &Table) {
    let mut entries: Vec<_> = table.iter().collect();
    entries.sort_by_key(|&(key, _)| key);
    feed_word(hash, b't', entries.len() as u64);
    for (key, value) in entries {
        feed_text(hash, key);
        feed(hash, value);
    }
}

fn feed(hash: &mut Sha256, value: &Value) {
    match value {
        Value::String(text) => feed_text(hash, text),
        Value::Integer(number) => feed_word(hash, b'i', number.cast_unsigned()),
        Value::Float(number) => feed_word(hash, b'f', number.to_bits()),
        Value::Boolean(truth) => feed_word(hash, b'b', u64::from(*truth)),
        Value::Datetime(moment) => feed_text(hash, &moment.to_string()),
        Value::Array(items) => {
            feed_word(hash, b'a', items.len() as u64);
            items.iter().for_each(|item| feed(hash, item));
        }
        Value::Table(table) => feed_table(hash, table),
    }
}

fn feed_text(hash: &mut Sha256, text: &str) {
    feed_word(hash, b's', text.len() as u64);
    hash.update(text);
}

fn feed_word(hash: &mut Sha256, kind: u8, word: u64) {
    hash.update([kind]);
    hash.update(word.to_le_bytes());
}
