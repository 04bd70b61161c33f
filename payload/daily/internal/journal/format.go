package journal

import (
	"bytes"
	"errors"
	"fmt"
	"hash/crc32"
	"slices"
	"strconv"

	"github.com/go-json-experiment/json"

	"github.com/sagres-go/sagres/internal/charset"
)

const (
	formatName   = "sagres-journal "
	newestFormat = 3
	checksumLine = "crc32c %08x"
	checksumSize = len("crc32c 00000000")
)

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// encode returns e's text and checksum, given the previous entry's checksum.
func encode(e *Entry, previous uint32) (text []byte, checksum uint32, err error) {
	header, err := json.Marshal(e)
	if err != nil {
		return nil, 0, err
	}
	text = fmt.Appendf(nil, "%s%d\n%s\n", formatName, e.format(), header)
	if len(e.Body) > 0 {
		text = append(append(text, e.Body...), '\n')
	}
	checksum = crc32.Update(previous, castagnoli, text)
	return fmt.Appendf(text, checksumLine+"\n", checksum), checksum, nil
}

// decode reads what should be the entry with that number in that journal.
func decode(text []byte, journal string, number int, previous uint32) (Entry, error) {
	text = undoEditor(text)
	first, _, _ := bytes.Cut(text, []byte("\n"))
	digits, named := bytes.CutPrefix(first, []byte(formatName))
	format, _ := strconv.Atoi(string(digits))
	if named && format > newestFormat {
		return Entry{}, fmt.Errorf("record %d is in the newer format %s%d; upgrade the library to read it", number, formatName, format)
	}
	end := len(text) - checksumSize
	if !named || format < 1 || end <= len(first) {
		return Entry{}, Damaged(number, whyUnreadable(text))
	}

	header, body, _ := bytes.Cut(text[len(first)+1:end], []byte("\n"))
	e := Entry{Body: bytes.TrimSuffix(body, []byte("\n")), checksum: crc32.Update(previous, castagnoli, text[:end])}
	err := json.Unmarshal(header, &e)
	switch {
	case err != nil:
	case e.Journal != journal:
		err = fmt.Errorf("it says that it is of the journal %.64q", e.Journal)
	case e.Number != number:
		return Entry{}, Missing(number, fmt.Errorf("the record in its place is damaged or is record %d", e.Number))
	case string(text[end:]) != fmt.Sprintf(checksumLine, e.checksum):
		err = errors.New("its checksum is wrong")
	case !slices.Contains(allEvents, e.Event):
		err = fmt.Errorf("its event %.64q is unknown", e.Event)
	default:
		return e, nil
	}
	return Entry{}, Damaged(number, err)
}

// undoEditor removes what git or an editor may add to a file: a byte-order mark,
// carriage returns and white space at the end. JSON escapes a carriage return, so
// no entry has one of its own, and the checksum still covers all the rest.
func undoEditor(text []byte) []byte {
	text = bytes.TrimRight(bytes.TrimPrefix(text, []byte(charset.BOM)), " \t\r\n")
	if bytes.IndexByte(text, '\r') < 0 {
		return text
	}
	return bytes.ReplaceAll(bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
}

func whyUnreadable(text []byte) error {
	if encoding, _ := charset.Detect(text); encoding.IsWide() {
		return fmt.Errorf("it was saved in %s and must be converted back to UTF-8", encoding)
	}
	return errors.New("it is cut short, or its first line is not the format's name")
}
