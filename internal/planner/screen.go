package planner

import (
	"cmp"
	"slices"
	"time"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/internal/scalar"
	"github.com/sagres-go/sagres/internal/wire"
	"github.com/sagres-go/sagres/payload"
)

// rowStatus says whether a row can be sent.
type rowStatus uint8

const (
	valid   rowStatus = iota
	later             // it is valid, and its day is after the run's
	held              // it has an error
	unkeyed           // it has an error, and its key is unreadable or of another year
)

// row is a current row of the ERP, with the faults that it has on its own.
type row[T any] struct {
	element        T
	ref            string
	day            string // for a Reporter
	key            string // set if it has a fault
	faults         payload.Faults
	status         rowStatus
	cameWithError  bool
	sharesKey      bool
	sharesRef      bool
	refNamesOthers bool // a row with another key has its Ref
}

// Rows are the screened rows of one entity.
type Rows[T any] struct {
	rows  []row[T]
	byRef map[string]int // the position of the first row with each Ref
}

// owner returns the position of the row that a Ref names, or none. A shared Ref
// names no row, unless a join gave one row twice: it then still protects its record.
func (r *Rows[T]) owner(ref string) int {
	if i, ok := r.byRef[ref]; ok && !r.rows[i].refNamesOthers {
		return i
	}
	return none
}

// Screen finds the faults of n rows, whatever the court has. It leaves out those
// with the action DELETE. Dates are judged against now.
func (p Planner[T]) Screen(n int, given func(int) *Row[T], now time.Time) *Rows[T] {
	rows := make([]row[T], 0, n)
	report := fault.Report{Policy: p.Settings.Policy}
	checker := wire.NewChecker(&report, payload.TimestampOf(now).Time())
	for i := range n {
		g := given(i)
		rows = append(rows, row[T]{element: g.Element, ref: g.Ref, cameWithError: g.Err != nil})
		r := &rows[len(rows)-1]
		switch action := p.View.Action(&r.element); {
		case g.Err != nil:
			r.faults = FaultsIn(g.Err)
			if r.key = p.keyDespite(r.faults, &r.element); r.key != "" {
				p.View.FullKey.Set(&r.element, r.key)
			}
		case *action == string(payload.ActionDelete):
			rows = rows[:len(rows)-1]
			continue
		default:
			*action = cmp.Or(*action, string(payload.ActionCreate))
			p.View.CheckElement(&checker, &r.element)
		}
		otherYear := p.View.CheckExercicio(&report, fault.Location{}, &r.element, p.Exercicio)
		if !p.Day.IsZero() && p.View.Reversal {
			otherYear = p.setDay(r, g, &report) || otherYear
		}
		if report.Mark() != 0 {
			if r.faults = append(r.faults, asFaults(report.Faults())...); g.Err == nil {
				r.key = p.View.FullKey.String(&r.element)
			}
			otherYear = otherYear && report.Failed()
			report = fault.Report{Policy: p.Settings.Policy}
		}
		switch failed := hasError(r.faults); {
		case failed && (otherYear || r.key == ""):
			r.status = unkeyed
		case failed:
			r.status = held
		case r.day > p.Day.String():
			r.status = later
		}
	}
	p.holdSharedKeys(rows)
	return &Rows[T]{rows, markSharedRefs(rows)}
}

// setDay gives a reversal the day of its envio, and reports what is wrong with
// that. It returns whether Row.Day is in another year.
func (p Planner[T]) setDay(r *row[T], given *Row[T], report *fault.Report) (otherYear bool) {
	name, date := p.View.Day(&r.element)
	own, rowDay, at := p.date(&r.element), given.Day.String(), fault.Location{}
	if date != nil {
		at = fault.Field(name)
	}
	r.day = cmp.Or(own, rowDay)
	switch {
	case r.day == "" && given.Err == nil && (date == nil || p.View.DropsDay()):
		report.Add(at, fault.NoDay())
	case rowDay == "" || rowDay == own:
	case !scalar.IsDay(rowDay):
		report.Add(at, scalar.NotADay(rowDay))
	case scalar.IsDay(own):
		report.Add(at, fault.TwoDays(own, rowDay))
		return scalar.Year(rowDay) != p.Exercicio
	case scalar.Year(rowDay) != p.Exercicio:
		report.Add(at, fault.OtherYear(rowDay, p.Exercicio))
		return true
	case own == "" && p.View.DropsDay():
		*date = rowDay
	}
	return false
}

// holdSharedKeys holds all the rows that the layout would send with one key.
func (p Planner[T]) holdSharedKeys(rows []row[T]) {
	hold := func(r, other *row[T]) {
		// A Scan that stopped early in a reused element has the key of the row before.
		stale := r.cameWithError && !slices.ContainsFunc(r.faults, func(f payload.Fault) bool { return f.Key != "" })
		shared := fault.SharedKey(p.View.Key.Excerpt(&r.element), other.ref).Rule(p.View.RuleIDs.RepeatedKey)
		r.faults = append(r.faults, asFaults(shared.Faults())...) // no option allows it
		r.key, r.status, r.sharesKey = p.View.FullKey.String(&r.element), held, true
		if stale {
			r.status = unkeyed
		}
	}
	index := p.View.Key.NewIndex(func(i int) *T { return &rows[i].element }, len(rows))
	for i := range rows {
		if rows[i].status == unkeyed {
			continue
		}
		if first := index.Add(i); first != i {
			if hold(&rows[i], &rows[first]); !rows[first].sharesKey {
				hold(&rows[first], &rows[i])
			}
		}
	}
}

// markSharedRefs marks the rows that share a Ref, and returns the first row with each.
func markSharedRefs[T any](rows []row[T]) map[string]int {
	var byRef map[string]int
	for i := range rows {
		if rows[i].ref == "" {
			continue
		}
		if byRef == nil {
			byRef = make(map[string]int, len(rows))
		}
		if first, seen := byRef[rows[i].ref]; !seen {
			byRef[rows[i].ref] = i
		} else {
			rows[first].sharesRef, rows[i].sharesRef = true, true
			rows[first].refNamesOthers = rows[first].refNamesOthers || rows[i].status < held || rows[i].key != rows[first].key
		}
	}
	return byRef
}

// Findings returns the faults that the rows have on their own, in their order.
func (p Planner[T]) Findings(rows *Rows[T]) []Finding {
	var all []Finding
	for i := range rows.rows {
		r := &rows.rows[i]
		all = p.appendFindings(all, r.ref, r.key, r.faults)
	}
	return all
}

// Held returns how many rows have an error.
func (r *Rows[T]) Held() (n int) {
	for i := range r.rows {
		if r.rows[i].status >= held {
			n++
		}
	}
	return n
}

func (p Planner[T]) appendFindings(all []Finding, ref, key string, faults payload.Faults) []Finding {
	for _, f := range faults {
		f.Key = cmp.Or(f.Key, key)
		all = append(all, Finding{p.View.Entity, ref, f})
	}
	return all
}
