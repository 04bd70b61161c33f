package daily

import (
	"context"

	"github.com/sagres-go/sagres/payload"
)

// Import starts an empty journal from an older archive: every payload that the
// court has accepted for the job's entity, unidade gestora and exercício, in any
// order, as payload.Unmarshal read it. It sends nothing. If it is interrupted,
// the job refuses to run until Import is called again.
//
// The history must pass [payload.Replay] in the job's layout, with the job's
// [payload.Allow] options, and its reversals must be dated in the exercício. A
// part of a key that the layout lacks is taken as never sent.
//
// First ask the court about any payload that may not have been archived. Read each file in the
// layout and with the Allow options that wrote it, and give the job the layout 2026-07 if any
// file has it. Read the first plan before you send it.
//
// A payload in a layout with no date does not say its day. Set the date of its
// elements first, or a later delete of one will have no [Outgoing.Day].
func (j Job[T]) Import(ctx context.Context, history []payload.Payload[T]) error {
	c, err := j.validate()
	if err != nil {
		return err
	}
	entries, err := c.codec.Archive(history)
	if err != nil {
		return c.Errorf("nothing was imported: %w", err)
	}
	if err := c.load(ctx); err != nil {
		return err
	}
	if interrupted := c.CheckImport() != nil; len(c.Entries) > 0 && (!interrupted || len(entries) == 0) {
		return c.Errorf("nothing was imported: the journal is not empty")
	}
	for i, r := range entries {
		r.ImportPart, r.ImportParts = i+1, len(entries)
		if err := c.Append(ctx, r); err != nil {
			return c.Errorf("the import stopped after %d of %d payloads; call Import again: %w", i, len(entries), err)
		}
	}
	return nil
}
