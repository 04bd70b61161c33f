package daily

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"strconv"

	"github.com/sagres-go/sagres/payload"
)

// The package's doc describes the format.
const (
	formatName    = "sagres-journal "
	formatVersion = 1
	checksumLine  = "crc32c %08x\n"
	checksumSize  = len("crc32c 00000000\n")
)

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// event is what a record says of the payload with its timestamp.
type event string

const (
	sending  event = "sending"  // it is about to go out
	imported event = "imported" // the court accepted it before the journal began
	accepted event = "accepted"
	refused  event = "refused"
)

type record struct {
	Journal   string            `json:"journal"`
	Number    int               `json:"record"`
	Event     event             `json:"event"`
	Timestamp payload.Timestamp `json:"timestamp"`
	Layout    payload.Layout    `json:"layout,omitzero"`
	Day       payload.Date      `json:"day,omitzero"`
	Part      int               `json:"part,omitzero"` // of an import, from 1
	Parts     int               `json:"parts,omitzero"`

	body     []byte // empty in a verdict
	checksum uint32 // of the journal up to here
}

// encode returns r's text, and sets its checksum from the previous record's.
func (r *record) encode(previous uint32) ([]byte, error) {
	header, err := json.Marshal(r)
	if err != nil {
		return nil, err
	}
	text := fmt.Appendf(nil, "%s%d\n%s\n", formatName, formatVersion, header)
	if len(r.body) > 0 {
		text = append(append(text, r.body...), '\n')
	}
	r.checksum = crc32.Update(previous, castagnoli, text)
	return fmt.Appendf(text, checksumLine, r.checksum), nil
}

// decodeRecord reads what should be the record with that number in that journal.
func decodeRecord(text []byte, journal string, number int, previous uint32) (record, error) {
	damaged := func(cause error) (record, error) {
		return record{}, fmt.Errorf("record %d is damaged: %w", number, cause)
	}
	first, _, _ := bytes.Cut(text, []byte("\n"))
	digits, named := bytes.CutPrefix(first, []byte(formatName))
	version, _ := strconv.Atoi(string(digits))
	if named && version > formatVersion {
		return record{}, fmt.Errorf("record %d is in the newer format %s%d; upgrade the library to read it", number, formatName, version)
	}
	end := len(text) - checksumSize
	if !named || version != formatVersion || end <= len(first) {
		return damaged(errors.New("it is cut short, or its first line is not the format's name"))
	}

	header, body, _ := bytes.Cut(text[len(first)+1:end], []byte("\n"))
	r := record{body: bytes.TrimSuffix(body, []byte("\n")), checksum: crc32.Update(previous, castagnoli, text[:end])}
	switch err := json.Unmarshal(header, &r); {
	case err != nil:
		return damaged(err)
	case r.Journal != journal:
		return damaged(fmt.Errorf("it says that it is of the journal %.64q", r.Journal))
	case r.Number != number:
		return record{}, fmt.Errorf("%w or damaged: what is in its place says that it is record %d", missingRecord(number), r.Number)
	case string(text[end:]) != fmt.Sprintf(checksumLine, r.checksum):
		return damaged(errors.New("its checksum does not hold"))
	case r.Event != sending && r.Event != imported && r.Event != accepted && r.Event != refused:
		return damaged(fmt.Errorf("its event %.64q is unknown", r.Event))
	}
	return r, nil
}
