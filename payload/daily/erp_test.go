package daily_test

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
)

// This file has the ERP of the model tests.

// entry is a row of the ERP. Its text has its id, so that a test can tell whose a
// record at the court is, whatever its key.
type entry struct {
	id               int
	document, number int // its key
	day              payload.Date
	reais            int64
	flaw             flaw
	corrected        bool // its key was ever changed
}

func (e *entry) text() string { return fmt.Sprint("Lançamento ", e.id) }

type flaw string

const (
	longText      flaw = "long text"
	enteredTwice  flaw = "entered twice"
	unreadableKey flaw = "unreadable key"
	anothersKey   flaw = "another row's key"
	anothersError flaw = "another row's error"
)

var flaws = []flaw{longText, longText, enteredTwice, unreadableKey, anothersKey, anothersError}

// refKind is what an ERP gives as a row's Ref.
type refKind string

const (
	primaryKey refKind = "primary key"
	noRef      refKind = "none"
	oneForAll  refKind = "one for all"
	addedLater refKind = "added later" // as on a journal that has none
	someRows   refKind = "some rows"
	rowNumber  refKind = "row number"
)

var refKinds = []refKind{primaryKey, noRef, oneForAll, addedLater, someRows, rowNumber}

// world is what the tables of one ERP share.
type world struct {
	*rand.Rand
	t       *testing.T
	refs    refKind
	started bool // for addedLater
	serial  int
	seen    map[string]int
}

func (w *world) next() int { w.serial++; return w.serial }

// protects reports whether the rules promise that no record is lost or repeated
// while a row is held. With row numbers they do only if no key is corrected.
func (w *world) protects() bool { return w.refs != rowNumber || w.seen["corrected"] == 0 }

// table is one entity in one year.
type table[T payload.Element[T]] struct {
	*world
	entries []*entry
	// build makes an entry's element. number is its key's, or something faulty.
	build func(e *entry, number, text string) (T, error)
	// read returns an element's text, and all its values as one string.
	read        func(T) (text, values string)
	corrections bool
}

// edit makes one change. day draws a day for an entry.
func (tb *table[T]) edit(day func() payload.Date) {
	const size = 14
	i := tb.IntN(size)
	if i >= len(tb.entries) {
		tb.entries = append(tb.entries, &entry{id: tb.next(), document: 1 + tb.IntN(3), number: tb.next(), day: day(), reais: 1 + tb.Int64N(100)})
		return
	}
	e, other := tb.entries[i], tb.entries[tb.IntN(len(tb.entries))]
	switch luck := tb.IntN(12); {
	case luck < 2:
		tb.entries = append(tb.entries[:i], tb.entries[i+1:]...)
	case luck == 2:
		e.day = day()
	case luck < 6 && tb.corrections:
		if luck == 3 && tb.refs == primaryKey { // only Refs can tell a swap from two updates
			e.document, e.number, other.document, other.number, other.corrected = other.document, other.number, e.document, e.number, true
			tb.seen["swapped"]++
		} else {
			e.document, e.number = 1+tb.IntN(3), tb.next()
		}
		e.corrected = true
		tb.seen["corrected"]++
		if spoilt := []*entry{e, other, nil, nil}[tb.IntN(4)]; spoilt != nil {
			spoilt.flaw = flaws[tb.IntN(len(flaws))]
		}
	case luck == 6:
		e.flaw = flaws[tb.IntN(len(flaws))]
	case luck < 9:
		e.flaw = ""
	default:
		e.reais = 1 + tb.Int64N(100)
	}
}

func (tb *table[T]) fix() {
	for _, e := range tb.entries {
		e.flaw = ""
	}
}

func (tb *table[T]) ref(e *entry, position int) string {
	switch {
	case tb.refs == rowNumber:
		return strconv.Itoa(position)
	case tb.refs == oneForAll:
		return "estorno"
	case tb.refs == noRef || tb.refs == addedLater && !tb.started || tb.refs == someRows && e.id%3 == 0:
		return ""
	default:
		return fmt.Sprint("\xff%", e.id)
	}
}

// rows returns the rows, and the entries that can be sent as they are.
func (tb *table[T]) rows() (rows []daily.Row[T], good map[*entry]string) {
	good = map[*entry]string{}
	taken := map[*entry]bool{}
	for i, e := range tb.entries {
		keyed, number, text, neighbour := *e, strconv.Itoa(e.number), e.text(), tb.entries[(i+1)%len(tb.entries)]
		switch tb.seen[string(e.flaw)]++; {
		case e.flaw == longText:
			text = strings.Repeat("x", 501)
		case e.flaw == unreadableKey:
			number += "/26"
		case e.flaw == anothersKey && neighbour.flaw == "" && tb.corrections:
			keyed.document, number, taken[neighbour], e.corrected = neighbour.document, strconv.Itoa(neighbour.number), true, true
		case e.flaw == anothersKey:
			text = strings.Repeat("x", 501)
		}
		r := daily.Row[T]{Ref: tb.ref(e, len(rows)), Day: e.day}
		if r.Element, r.Err = tb.build(&keyed, number, text); e.flaw == anothersError {
			_, r.Err = tb.build(neighbour, strconv.Itoa(neighbour.number), strings.Repeat("x", 501))
		}
		if rows = append(rows, r); e.flaw == enteredTwice {
			rows = append(rows, r)
		} else if e.flaw == "" {
			good[e] = r.Ref
		}
	}
	for e := range taken {
		delete(good, e)
	}
	return rows, good
}

// byText returns the values of the records that have each text.
func (tb *table[T]) byText(records []T) map[string][]string {
	found := map[string][]string{}
	for _, r := range records {
		text, values := tb.read(r)
		found[text] = append(found[text], values)
	}
	return found
}

// verify checks a run that met no accident, from the court's records before and
// after it. overdrawn says whether a balance held any change.
func (tb *table[T]) verify(before, after []T, overdrawn bool) {
	_, good := tb.rows()
	had, has := tb.byText(before), tb.byText(after)
	allGood := len(good) == len(tb.entries) && !overdrawn
	for _, e := range tb.entries {
		if n := len(has[e.text()]); tb.protects() {
			require.LessOrEqual(tb.t, n, max(1, len(had[e.text()])), "%+v is repeated", *e)
			require.GreaterOrEqual(tb.t, n, min(1, len(had[e.text()])), "%+v is lost", *e)
		}
		// With a primary key, only a row whose key was corrected ever waits for another.
		if _, isGood := good[e]; allGood || isGood && tb.refs == primaryKey && !e.corrected && !overdrawn {
			element, err := tb.build(e, strconv.Itoa(e.number), e.text())
			require.NoError(tb.t, err)
			_, values := tb.read(element)
			require.Equal(tb.t, []string{values}, has[e.text()], "%+v", *e)
		}
	}
	if allGood {
		require.Len(tb.t, after, len(tb.entries))
		tb.seen["all good"]++
	}
}
