package reporter

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/sagres-go/sagres/internal/journal"
	"github.com/sagres-go/sagres/internal/planner"
	"github.com/sagres-go/sagres/payload"
)

// State is what one call of Check can read.
type State struct {
	ctx     context.Context // of the run, for reading an entity that it does not give
	session *session

	mu    sync.Mutex
	kinds []kind // of the entities that were read
	err   error  // of the first read that failed
}

// Standing is daily.Standing.
func Standing[T payload.Element[T]](st *State) []T {
	if st == nil {
		return nil
	}
	st.mu.Lock()
	defer st.mu.Unlock()
	s := st.session
	view, _ := planner.View[T]("") // every entity has a default layout
	st.kinds = append(st.kinds, kindOf(view))
	if e := s.entity(view.Entity); e != nil {
		return e.typed.(*rowsOf[T]).plan.State()
	}

	p := planner.Planner[T]{View: view}
	accepted, err := s.acceptedRecords(st.ctx, journal.Name(view.Entity, s.UnidadeGestora, view.Reversal, yearOf(s.day)))
	if err == nil {
		var records *planner.Records[T]
		if records, err = p.Replay(accepted, 0); err == nil {
			return p.State(records)
		}
	}
	if st.err == nil {
		st.err = err
	}
	return nil
}

// balanceFault is a fault from Check, with the groups that its key may name.
type balanceFault struct {
	payload.Fault
	groups []group
}

// balanceFaults calls Check on the latest plans. cut is set if its list of faults was cut.
func (s *session) balanceFaults(ctx context.Context) (faults []balanceFault, cut, err error) {
	if s.Check == nil {
		return nil, nil, nil
	}
	st := &State{ctx: ctx, session: s}
	found := s.Check(st)
	if st.err != nil || found == nil {
		return nil, nil, st.err
	}
	stop := s.errorf("nothing more was sent, because Check failed; correct the cause and call Run again: %w", safeToLog(found))
	for _, f := range planner.FaultsIn(found) {
		switch {
		case f.Severity == payload.SeverityWarning || f.Severity == payload.SeverityNotice:
		case f.Code == payload.CodeTruncated:
			cut = stop
		case planner.IsBalanceFault(f) && f.Key != "":
			faults = append(faults, balanceFault{f, s.groupsOf(f, st.kinds)})
		default:
			return nil, nil, stop
		}
	}
	return faults, cut, nil
}

// groupsOf returns the groups that a fault may be about. If its rule does not tell
// the entity, the key is read as each given entity's. The parts of an empenho's key
// and of a resto's have other widths, so only the right reading finds a change.
func (s *session) groupsOf(f payload.Fault, read []kind) []group {
	var given []kind
	for _, e := range s.entities {
		given = append(given, e.kind)
	}
	for _, k := range slices.Concat(given, read) {
		if f.Rule != "" && (f.Rule == k.ruleIDs.BalanceExceeded || f.Rule == k.ruleIDs.UnknownDocument) {
			given = []kind{k}
		}
	}
	var groups []group
	for _, k := range given {
		if g := k.groupOf(f.Key); g != "" {
			groups = append(groups, g)
		}
	}
	return groups
}

// holdOverdrawn calls Check, and holds the changes in each group that it finds a
// fault in, until it finds none in a group with changes. It returns the other faults.
func (s *session) holdOverdrawn(ctx context.Context, b *blocks) ([]planner.Finding, error) {
	for {
		faults, cut, err := s.balanceFaults(ctx)
		if err != nil || faults == nil && cut == nil {
			return nil, err
		}
		changed := map[group]bool{}
		for _, e := range s.entities {
			for _, c := range e.summary.Changes {
				changed[e.groupOf(c.Key)] = true
			}
		}
		var untouched []planner.Finding
		before := len(b.overdrawn)
		for _, f := range faults {
			groups := slices.DeleteFunc(f.groups, func(g group) bool { return !changed[g] })
			for _, g := range groups {
				b.addOverdrawn(g, f.Fault)
			}
			if len(groups) == 0 {
				f.Severity = payload.SeverityWarning // it holds no row
				untouched = append(untouched, planner.Finding{Fault: f.Fault})
			}
		}
		if len(b.overdrawn) == before {
			if cut != nil { // the faults that were cut may be in groups with changes
				return untouched, fmt.Errorf("%w; it found more faults than one error can list", cut)
			}
			return untouched, nil
		}
		s.compare(b)
	}
}
