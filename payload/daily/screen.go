package daily

import (
	"cmp"
	"slices"
	"time"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
)

// fate is what becomes of a row.
type fate uint8

const (
	good    fate = iota
	gone         // it does not stand
	held         // its key stays as it was last sent
	unkeyed      // it is held, and any record might be its own
)

// screened is a row, with its element as the layout would send it.
type screened[T any] struct {
	element T
	fate    fate
	key     string // its key string, once it has a fault
	faults  payload.Faults
}

// screening is the rows of one plan.
type screening[T payload.Element[T]] struct {
	*run[T]
	given []Row[T]
	rows  []screened[T]
}

// screen finds what is wrong with the rows, whatever the court holds.
func (r *run[T]) screen(given []Row[T], now time.Time) *screening[T] {
	s := &screening[T]{r, given, make([]screened[T], len(given))}
	report := s.newReport()
	checker := wire.NewChecker(&report, now)
	for i := range given {
		row := &s.rows[i]
		row.element = given[i].Element
		switch {
		case given[i].Err != nil:
			s.takeError(row, given[i].Err)
		case !s.stands(&row.element):
			row.fate = gone
			continue
		default:
			action := s.view.Action(&row.element)
			*action = cmp.Or(*action, string(payload.ActionCreate))
			s.view.CheckElement(&checker, &row.element)
		}
		otherYear := s.view.CheckExercicio(&report, fault.Location{}, &row.element, s.job.Exercicio)
		if report.Mark() != 0 {
			if s.note(row, &report); otherYear && report.Failed() {
				row.fate = unkeyed
			}
			report = s.newReport()
		}
	}
	s.holdSharedKeys()
	return s
}

func (s *screening[T]) newReport() fault.Report {
	policy := s.settings.Policy
	policy.Notices = true
	return fault.Report{Policy: policy}
}

// note adds a report's faults to a row, and holds the row if one is an error.
func (s *screening[T]) note(row *screened[T], report *fault.Report) {
	row.faults = append(row.faults, asFaults(report.Faults())...)
	if row.fate == good {
		row.key = s.view.FullKey.String(&row.element)
		if report.Failed() {
			row.hold()
		}
	}
}

func (row *screened[T]) hold() {
	if row.fate = held; row.key == "" {
		row.fate = unkeyed
	}
}

// takeError holds a row that came with an error, and finds its key if that is sure.
func (s *screening[T]) takeError(row *screened[T], err error) {
	row.faults = faultsIn(err)
	var keys []string
	for _, f := range row.faults {
		if f.Key != "" && !slices.Contains(keys, f.Key) {
			keys = append(keys, f.Key)
		}
	}
	// A Scan that fails on a part of the key leaves there whatever was there.
	inKey := func(f payload.Fault) bool {
		return f.Severity == payload.SeverityError && f.Field != "" && !s.view.OutsideKey(f.Field)
	}
	if len(keys) == 1 && s.view.FullKey.Set(&row.element, keys[0]) || len(keys) == 0 && !slices.ContainsFunc(row.faults, inKey) {
		row.key = s.view.FullKey.String(&row.element)
	}
	row.hold()
}

// holdSharedKeys holds all the rows that the layout would send with one key.
func (s *screening[T]) holdSharedKeys() {
	index := s.view.Key.NewIndex(func(i int) *T { return &s.rows[i].element }, len(s.rows))
	told := map[int]bool{}
	for i := range s.rows {
		if fate := s.rows[i].fate; fate != good && fate != held {
			continue
		}
		if first := index.Add(i); first != i {
			s.holdShared(i, first)
			if !told[first] {
				s.holdShared(first, i)
				told[first] = true
			}
		}
	}
}

func (s *screening[T]) holdShared(i, other int) {
	row := &s.rows[i]
	// A Scan that stopped early in a reused element has the key of the row before.
	stale := s.given[i].Err != nil && !slices.ContainsFunc(row.faults, func(f payload.Fault) bool { return f.Key != "" })

	var report fault.Report // no option lets two records have one key
	report.Add(fault.Location{}, fault.SharedKey(s.view.Key.Excerpt(&row.element), s.given[other].Ref).Rule(s.view.RuleIDs.RepeatedKey))
	if s.note(row, &report); stale {
		row.fate = unkeyed
	}
}

// findings returns every row's faults, in the rows' order.
func (s *screening[T]) findings() []Finding {
	var all []Finding
	for i := range s.rows {
		for _, f := range s.rows[i].faults {
			f.Key = cmp.Or(f.Key, s.rows[i].key)
			all = append(all, Finding{s.given[i].Ref, f})
		}
	}
	return all
}
