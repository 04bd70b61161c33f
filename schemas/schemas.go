// Package schemas embeds the JSON Schemas that the library's types are
// generated from, with an example payload for each.
//
// You do not need it to write or read payloads. Use it to give a schema to
// another tool, or to see what a layout requires:
//
//	schema, err := fs.ReadFile(schemas.FS(), "v1/estorno-empenho.schema.json")
//
// The v1 files are the court's, with the damaged patterns of Estorno Pagamento
// Resto repaired. The 2026-07 files are this project's statement of the court's
// rules. [Layouts] gives the sources and the repairs.
//
// [Layouts]: https://github.com/sagres-go/sagres/blob/main/docs/layouts.md
package schemas

import (
	"embed"
	"io/fs"
)

//go:embed overlay.json */*.json
var files embed.FS

// FS returns the files, read-only. Their names are:
//
//	LAYOUT/ENTITY.schema.json    a schema, in JSON Schema draft 2020-12
//	LAYOUT/ENTITY.example.json   a payload that it accepts
//	overlay.json                 Go names, natural keys and the court's rule IDs
//
// These paths are stable. The overlay is the generator's input, and its
// structure may change.
func FS() fs.FS { return files }
