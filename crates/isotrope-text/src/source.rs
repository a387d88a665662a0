//! From bytes to text.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::Fault;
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
    /// In a text that is otherwise UTF-8, the first line with a byte that is not.
    stray_line: Option<usize>,
}

impl Source {
    /// Takes text with any kind of line ending, and drops a terminal's colour codes.
    pub fn new(name: impl Into<String>, text: &str) -> Self {
        let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
        let mut text = without_escapes(text);
        if text.contains('\r') {
            text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
        }
        Self { name: name.into(), text, stray_line: None }
    }

    /// Decodes UTF-8 or UTF-16, with or without a byte-order mark, and failing those Windows-1252.
    /// In UTF-8 with a few stray bytes, only those are taken for Windows-1252.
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
        let source = match (utf_16(bytes), str::from_utf8(bytes)) {
            (Some(encoding), _) => Self::new(name.clone(), &encoding.decode(bytes).0),
            (None, Ok(text)) => Self::new(name.clone(), text),
            (None, Err(error)) if bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) => {
                let mut text = String::with_capacity(bytes.len());
                for chunk in bytes.utf8_chunks() {
                    text += chunk.valid();
                    text += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
                }
                let line = bytes[..error.valid_up_to()].iter().filter(|&&b| b == b'\n').count();
                Self { stray_line: Some(line), ..Self::new(name.clone(), &text) }
            }
            (None, Err(_)) => Self::new(name.clone(), &WINDOWS_1252.decode(bytes).0),
        };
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

    /// A note, if the encodings are mixed.
    pub(crate) fn encoding_note(&self) -> Option<Fault> {
        let line = self.text.split('\n').nth(self.stray_line?)?;
        let note = "the encoding is UTF-8, but here are bytes that were read as Windows-1252";
        Some(Fault::new(line, note))
    }
}

impl Fault {
    pub(crate) fn locate(self, sources: &[&Source]) -> Diagnostic {
        match sources.iter().find(|source| self.is_in(&source.text)) {
            Some(source) => self.locate_in(&source.name, &source.text),
            None => self.unplaced(),
        }
    }
}

/// The kind of UTF-16 that a byte-order mark names. Without one, mathematics is mostly ASCII, which
/// in UTF-16 has a zero in every other byte.
fn utf_16(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(256)];
    let mostly_zero =
        |first| head.iter().skip(first).step_by(2).filter(|&&b| b == 0).count() > head.len() / 4;
    match head {
        [0xff, 0xfe, ..] => Some(UTF_16LE),
        [0xfe, 0xff, ..] => Some(UTF_16BE),
        _ if mostly_zero(1) => Some(UTF_16LE),
        _ if mostly_zero(0) => Some(UTF_16BE),
        _ => None,
    }
}

/// `text` less a terminal's control sequences: escape, `[`, parameters and a final letter.
fn without_escapes(text: &str) -> String {
    let mut pieces = text.split('\u{1b}');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let is_parameter = |c: char| c.is_ascii_digit() || matches!(c, ';' | ':' | '?');
        let end = piece.strip_prefix('[').map(|rest| rest.trim_start_matches(is_parameter));
        match end.and_then(|end| end.strip_prefix(|c: char| c.is_ascii_alphabetic() || c == '~')) {
            Some(rest) => plain += rest,
            None => plain.extend(["\u{1b}", piece]),
        }
    }
    plain
}
