package daily

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/envios"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
)

// journals reads and writes the journals of one unidade gestora, for one call. Each is
// read once.
//
// Payloads go to each entity's journal as parts. A part counts only once the journal of
// envios uses it, so an append there is the only commit, and of two runs that race only
// one can make it.
type journals struct {
	ofEnvios   journal.Journal
	log        envios.Log // what ofEnvios means
	version    int        // of the log, as far as this call has written it
	ofEntities map[string]*journal.Journal
	unreadable map[string]error // the journals that could not be loaded
	clock      payload.Clock    // it is past every timestamp that was read
}

func newJournals(r Reporter) *journals {
	js := &journals{ofEntities: map[string]*journal.Journal{}, unreadable: map[string]error{}}
	js.ofEnvios.Store, js.ofEnvios.Name, js.clock.Now = r.Store, "envios-"+r.UnidadeGestora, r.Now
	return js
}

// loadLog must come before all else, so that each journal has every part that the log uses.
func (js *journals) loadLog(ctx context.Context) error {
	if err := js.ofEnvios.Load(ctx); err != nil {
		return js.ofEnvios.Errorf("%w", err)
	}
	if err := js.readLog(); err != nil {
		return err
	}
	js.version = js.log.Version
	js.clock.Resume(js.ofEnvios.LastTimestamp())
	return nil
}

func (js *journals) readLog() error {
	if err := js.log.Read(js.ofEnvios.Entries); err != nil {
		return js.ofEnvios.Errorf("%w", err)
	}
	return nil
}

// load returns an entity's journal.
func (js *journals) load(ctx context.Context, name string) (*journal.Journal, error) {
	if j, err := js.ofEntities[name], js.unreadable[name]; j != nil || err != nil {
		return j, err
	}
	j := &journal.Journal{Store: js.ofEnvios.Store, Name: name}
	if err := j.Load(ctx); err != nil {
		js.unreadable[name] = j.Errorf("%w", err)
		return nil, js.unreadable[name]
	}
	js.ofEntities[name] = j
	js.clock.Resume(j.LastTimestamp())
	return j, nil
}

// lastTimestamp returns the latest timestamp in the journals that were read.
func (js *journals) lastTimestamp() payload.Timestamp {
	last := js.ofEnvios.LastTimestamp()
	for _, j := range js.ofEntities {
		if stamp := j.LastTimestamp(); stamp.Compare(last) > 0 {
			last = stamp
		}
	}
	return last
}

// parts returns the parts that some IDs name.
func (js *journals) parts(ctx context.Context, ids []journal.PartID) ([]*journal.Entry, error) {
	parts := make([]*journal.Entry, len(ids))
	for i, id := range ids {
		j, err := js.load(ctx, id.Journal)
		if err != nil {
			return nil, err
		}
		if parts[i], err = j.Part(id); err != nil {
			return nil, err
		}
	}
	return parts, nil
}

// loadedParts returns those of some parts that the call has already read.
func (js *journals) loadedParts(ids []journal.PartID) (parts []*journal.Entry) {
	for _, id := range ids {
		j := js.ofEntities[id.Journal]
		if j == nil {
			continue
		}
		if part := id.In(j.Entries); part != nil {
			parts = append(parts, part)
		}
	}
	return parts
}

// accepted returns the entries of an entity's journal that say what the court has.
func (js *journals) accepted(ctx context.Context, name string) ([]*journal.Entry, error) {
	j, err := js.load(ctx, name)
	if err != nil {
		return nil, err
	}
	return js.acceptedIn(ctx, j)
}

// acceptedOnce is accepted for a journal that the call does not keep. It reads none that the log does not use.
func (js *journals) acceptedOnce(ctx context.Context, name string) ([]*journal.Entry, error) {
	if ids, _ := js.log.Parts(name); len(ids) == 0 {
		return nil, nil
	}
	j := &journal.Journal{Store: js.ofEnvios.Store, Name: name}
	if err := j.Load(ctx); err != nil {
		return nil, err
	}
	return js.acceptedIn(ctx, j)
}

func (js *journals) acceptedIn(ctx context.Context, j *journal.Journal) (parts []*journal.Entry, err error) {
	ids, replaced := js.log.Parts(j.Name)
	parts = make([]*journal.Entry, len(ids))
	for i, id := range ids {
		if parts[i], err = j.Part(id); err != nil {
			return nil, err
		}
	}
	since := 0
	if replaced {
		since = ids[0].Entry
	} else {
		ofJob, _ := j.JobEntries()
		parts = append(ofJob, parts...)
	}
	if slices.ContainsFunc(j.Entries[since:], func(e journal.Entry) bool { return e.After > len(js.log.Envios) }) {
		return nil, js.explainLaterPart(ctx, j.Name)
	}
	return parts, nil
}

// explainLaterPart returns the error for a part that follows an envio that the log
// lacks. Either another run has just sent it, or the log has lost its end.
func (js *journals) explainLaterPart(ctx context.Context, name string) error {
	stored := journal.Journal{Store: js.ofEnvios.Store, Name: js.ofEnvios.Name}
	if err := stored.Load(ctx); err != nil {
		return stored.Errorf("%w", err)
	}
	if len(stored.Entries) > len(js.ofEnvios.Entries) {
		return stored.Errorf("%w", errOtherRun)
	}
	return stored.Errorf("%w; if no backup has it, compare with the court and call Restate",
		journal.Missing(len(stored.Entries)+1, fmt.Errorf("%s shows that there were more envios", name)))
}

var errOtherRun = fmt.Errorf("%w: another run is reporting; when it ends, read the rows again and repeat the call", ErrConflict)

// checkCurrent fails if another run has changed what this one would send.
func (js *journals) checkCurrent() error {
	if js.log.Version != js.version {
		return errOtherRun
	}
	return nil
}

// write appends parts to their journals, where they do not count yet.
func (js *journals) write(ctx context.Context, parts []part) ([]journal.PartID, error) {
	if err := js.checkCurrent(); err != nil {
		return nil, err
	}
	ids := make([]journal.PartID, len(parts))
	for i, p := range parts {
		j := js.ofEntities[p.journal]
		p.entry.After = len(js.log.Envios)
		err := j.Append(ctx, p.entry)
		if errors.Is(err, ErrConflict) {
			return nil, errOtherRun
		}
		if err != nil {
			return nil, err
		}
		ids[i] = j.Last().ID()
	}
	return ids, nil
}

// record appends the entry that next returns, if any, to the journal of envios. The log
// is up to date whenever next is called.
func (js *journals) record(ctx context.Context, next func() (*journal.Entry, error)) error {
	err := js.ofEnvios.AppendNext(ctx, func() (*journal.Entry, error) {
		if err := js.readLog(); err != nil {
			return nil, err
		}
		return next()
	})
	if err != nil {
		return err
	}
	return js.readLog()
}

// commit records an entry that uses parts, unless another run has committed one first.
func (js *journals) commit(ctx context.Context, entry journal.Entry) error {
	if err := js.record(ctx, func() (*journal.Entry, error) { return &entry, js.checkCurrent() }); err != nil {
		return err
	}
	js.version++
	return nil
}

// commitParts is write and commit, for an entry that is not an envio.
func (js *journals) commitParts(ctx context.Context, entry journal.Entry, parts []part) (err error) {
	if entry.Uses, err = js.write(ctx, parts); err != nil {
		return err
	}
	entry.Time, entry.Timestamp = payload.TimestampOf(js.clock.Now()), js.lastTimestamp()
	return js.commit(ctx, entry)
}
