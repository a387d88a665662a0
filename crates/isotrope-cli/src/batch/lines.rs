//! The lines of a batch, read one at a time.

use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::Path;

use isotrope_text::limits;

use crate::io::{Failure, decode, open};

const BUFFER_BYTES: usize = 64 << 10;

pub(super) struct LineReader<'a> {
    path: &'a Path,
    reader: BufReader<Box<dyn Read + Send>>,
    next: Line,
    /// The byte that ends a line, once the first line has shown it.
    terminator: Option<u8>,
    /// How the input ended, once it has.
    end: Option<io::Result<()>>,
}

#[derive(Clone, Copy)]
pub(super) struct Line {
    /// Counts every line, from 1.
    pub(super) number: u64,
    /// Counts the lines that are not blank, from 0.
    pub(super) index: u64,
}

impl Line {
    pub(super) fn text<'b>(&self, bytes: &'b [u8]) -> Result<&'b str, &'static str> {
        if bytes.len() > limits::BYTES {
            return Err("the line is too large: it passes the limit on size");
        }
        let text = str::from_utf8(bytes).map_err(|_| "the line is not valid UTF-8")?;
        Ok(text.trim_start_matches('\u{feff}').trim_end())
    }
}

impl<'a> LineReader<'a> {
    /// UTF-8 is streamed; UTF-16 with a byte-order mark is decoded whole.
    pub(super) fn open(path: &'a Path) -> Result<Self, Failure> {
        let mut reader = BufReader::with_capacity(BUFFER_BYTES, open(path)?);
        let head = reader.fill_buf().map_err(|error| Failure::reading(path, &error))?;
        if let [0xff, 0xfe, _, 0, ..] | [0xfe, 0xff, 0, ..] = head {
            let text = decode(path, reader)?.text().to_owned();
            reader = BufReader::new(Box::new(Cursor::new(text)));
        }
        Ok(Self { path, reader, next: Line { number: 1, index: 0 }, terminator: None, end: None })
    }

    /// Whether the next line can be had without waiting.
    pub(super) fn is_ready(&self) -> bool {
        self.reader.buffer().trim_ascii_start().contains(&self.terminator.unwrap_or(b'\n'))
    }

    /// Puts the next line that is not blank in `bytes`.
    pub(super) fn next(&mut self, bytes: &mut Vec<u8>) -> Option<Line> {
        while self.end.is_none() {
            let line = self.next;
            self.next.number += 1;
            match self.read(bytes) {
                Ok(()) if bytes.is_empty() => self.end = Some(Ok(())),
                Ok(()) if bytes.trim_ascii().is_empty() => {}
                Ok(()) => {
                    self.next.index += 1;
                    return Some(line);
                }
                Err(error) => self.end = Some(Err(error)),
            }
        }
        None
    }

    /// Keeps only enough of an overlong line to tell that it is one.
    fn read(&mut self, bytes: &mut Vec<u8>) -> io::Result<()> {
        bytes.clear();
        if self.terminator.is_none() && self.read_first_break(bytes)? {
            return Ok(());
        }
        let terminator = *self.terminator.get_or_insert(b'\n');
        let room = (limits::BYTES + 1).saturating_sub(bytes.len());
        (&mut self.reader).take(room as u64).read_until(terminator, bytes)?;
        if bytes.len() > limits::BYTES && bytes.last() != Some(&terminator) {
            self.reader.skip_until(terminator)?;
        }
        Ok(())
    }

    /// Reads up to the first line break. True if that is a CR with no LF after it: such CRs then end
    /// all the lines.
    fn read_first_break(&mut self, bytes: &mut Vec<u8>) -> io::Result<bool> {
        while bytes.len() <= limits::BYTES {
            let buffer = self.reader.fill_buf()?;
            let length = buffer.iter().take_while(|byte| !b"\r\n".contains(byte)).count();
            let next = buffer.get(length).copied();
            bytes.extend(&buffer[..length]);
            self.reader.consume(length);
            match next {
                Some(b'\r') => {
                    bytes.push(b'\r');
                    self.reader.consume(1);
                    let is_alone =
                        self.reader.fill_buf()?.first().is_some_and(|byte| !b"\r\n".contains(byte));
                    self.terminator = Some(b'\r').filter(|_| is_alone);
                    if is_alone {
                        return Ok(true);
                    }
                }
                None if length > 0 => {}
                _ => break,
            }
        }
        Ok(false)
    }

    pub(super) fn finish(self) -> Result<(), Failure> {
        self.end.unwrap_or(Ok(())).map_err(|error| Failure::reading(self.path, &error))
    }
}
