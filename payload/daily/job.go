package daily

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
	"github.com/sagres-go/sagres/payload/daily/internal/planner"
	"github.com/sagres-go/sagres/payload/daily/internal/typed"
)

// Job reports one entity of one unidade gestora, and for reversals of one
// exercício, one payload at a time. Most programs should use a [Reporter], which
// groups all entities in envios and has more guards. A Job has no state of its
// own, so several goroutines and processes may use equal jobs at once.
//
// Every method fails on a journal that a Reporter has written to.
type Job[T payload.Element[T]] struct {
	// Store keeps the journal. It is required.
	Store Store

	// UnidadeGestora is the reporting body's code. It is padded with zeros to 6 digits.
	UnidadeGestora string

	// Exercicio is the fiscal year, required for reversals. An account's journal
	// does not depend on it: an account stays registered when the year changes.
	Exercicio int

	// Layout is as in [Reporter.Layout].
	Layout payload.Layout

	// MaxDeletes is as in [Reporter.MaxDeletes], but every delete of a plan counts.
	MaxDeletes int

	// Options are as in [Reporter.Options].
	Options []payload.Option
}

// jobCall holds a validated Job and its journal for one call.
type jobCall[T payload.Element[T]] struct {
	*journal.Journal
	scope          planner.Scope
	codec          *typed.Codec[T]
	unidadeGestora string
}

// validate refuses a job that is not filled in. It reads nothing.
func (j Job[T]) validate() (*jobCall[T], error) {
	settings, err := settingsOf("Job", j.Layout, j.Options)
	if err != nil {
		return nil, err
	}
	scope := planner.Scope{Mode: planner.ForJob, Settings: settings, Exercicio: j.Exercicio, Now: time.Now()}
	codec, err := typed.New[T](scope)
	if err != nil {
		return nil, err
	}
	kind := codec.Kind()
	code, err := journal.UnidadeGestora("Job.UnidadeGestora", j.UnidadeGestora)
	switch {
	case j.Store == nil:
		return nil, errors.New("sagres: Job.Store is nil; the job needs a store for its journal, such as daily.Dir")
	case err != nil:
		return nil, err
	case !kind.Undated && (j.Exercicio < 1000 || j.Exercicio > 9999):
		return nil, fmt.Errorf("sagres: Job.Exercicio is %d; %s needs its exercício, a year of four digits", j.Exercicio, kind.Name)
	}
	return &jobCall[T]{&journal.Journal{Store: j.Store, Name: journal.Name(kind.Name, code, kind.Undated, j.Exercicio)}, scope, codec, code}, nil
}

// table returns some rows beside the records that the court has accepted.
func (c *jobCall[T]) table(rows []Row[T]) (*planner.Table[T], error) {
	table := tableOf(c.codec, c.scope, rows)
	table.Screen()
	accepted, _ := c.JobEntries()
	return table, table.Accept(accepted)
}

func (c *jobCall[T]) load(ctx context.Context) error {
	if err := c.Load(ctx); err != nil {
		return c.Errorf("%w", err)
	}
	if slices.ContainsFunc(c.Entries, func(r journal.Entry) bool { return r.Event == journal.Part }) {
		return c.Errorf("a Reporter has written to this journal, so a Job could repeat its records; use the Reporter")
	}
	return nil
}

// open validates the job and reads its journal.
func (j Job[T]) open(ctx context.Context) (*jobCall[T], error) {
	c, err := j.validate()
	if err != nil {
		return nil, err
	}
	if err := c.load(ctx); err != nil {
		return nil, err
	}
	return c, c.CheckImport()
}

// State returns the current records in the payloads that the court has accepted,
// ordered by key and with every action CREATE. A record has the fields of its
// layout and, if that has no date, the day of its payload.
func (j Job[T]) State(ctx context.Context) ([]T, error) {
	c, err := j.open(ctx)
	if err != nil {
		return nil, err
	}
	table, err := c.table(nil)
	if err != nil {
		return nil, err
	}
	return c.codec.Values(table.After(nil)), nil
}
