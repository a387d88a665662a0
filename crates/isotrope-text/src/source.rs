//! From bytes to text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::{Diagnostic, limits};

/// A text to read, with the name that messages call it by.
///
/// ```
/// use isotrope_text::Source;
///
/// let source = Source::decode("conic.txt", b"x\xb2 - y\xb2\r\n")?;
/// assert_eq!(source.text(), "x² - y²\n");
/// # Ok::<(), isotrope_text::Diagnostic>(())
/// ```
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
}

impl Source {
    /// Takes text with any kind of line ending.
    pub fn new(name: impl Into<String>, text: &str) -> Self {
        let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
        let mut text = text.to_owned();
        if text.contains('\r') {
            text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
        }
        Self { name: name.into(), text }
    }

    /// Decodes UTF-8 or UTF-16, with or without a byte-order mark, and failing those Windows-1252.
    ///
    /// # Errors
    /// If the bytes are not text, or exceed [`limits::BYTES`].
    pub fn decode(name: impl Into<String>, bytes: &[u8]) -> Result<Self, Diagnostic> {
        let name = name.into();
        let refuse = |why: &str| Err(Diagnostic::unplaced(format!("{name} {why}")));
        if bytes.len() > limits::BYTES {
            return refuse(&format!("is too large: the limit is {} MiB", limits::BYTES >> 20));
        }
        if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0") {
            return refuse("is a workbook or an archive, not text: save the sheet as CSV");
        }
        let (text, _, _) = unmarked_encoding(bytes).decode(bytes);
        let source = Self::new(name.clone(), &text);
        if source.text.contains('\0') {
            return refuse("is not text in UTF-8, UTF-16 or Windows-1252");
        }
        Ok(source)
    }

    /// What messages call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The text, with `\n` for every line ending.
    pub fn text(&self) -> &str {
        &self.text
    }
}

/// The encoding to assume if no byte-order mark names one. Mathematics is mostly ASCII, which in
/// UTF-16 has a zero in every other byte.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    let head = &bytes[..bytes.len().min(256)];
    let mostly_zero =
        |first| head.iter().skip(first).step_by(2).filter(|&&b| b == 0).count() > head.len() / 4;
    match () {
        () if mostly_zero(1) => UTF_16LE,
        () if mostly_zero(0) => UTF_16BE,
        () if str::from_utf8(bytes).is_ok() => UTF_8,
        () => WINDOWS_1252,
    }
}
