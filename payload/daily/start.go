package daily

import (
	"context"
	"slices"
	"strings"

	"github.com/sagres-go/sagres/payload/daily/internal/envios"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
	"github.com/sagres-go/sagres/payload/daily/internal/planner"
)

// start is the work of [Reporter.Start].
func (c *call) start(ctx context.Context) error {
	if err := c.journals.loadLog(ctx); err != nil {
		return err
	}
	log := &c.journals.log
	for _, e := range c.entities {
		started, err := c.isStarted(ctx, e)
		if err != nil {
			return err
		}
		// An undated entity has one journal for all years, which a second start would replace.
		if kind := e.Kind(); started || kind.Undated && log.WasStarted(kind.Name, kind.Undated) {
			return c.errorf("nothing was started: %s is already started; leave it out of Start, and give it to Run", kind.Name)
		}
	}
	if e := log.Pending(); e != nil {
		return c.errorf("%w for %s so nothing was started; call Run until it has one, and then Start again", ErrPending, e)
	}
	if absent := c.skipped(); absent != "" {
		return c.errorf("nothing was started, because the days after %s would then never be sent for %s; give Start that day, which LastAccepted returns",
			log.Accepted, absent)
	}
	return c.declare(ctx, journal.Entry{Event: journal.Start})
}

// restate is the work of [Reporter.Restate].
func (c *call) restate(ctx context.Context, reason string) error {
	if strings.TrimSpace(reason) == "" {
		return c.errorf("the reason given to Restate is empty; say why, for whoever reads the journal later")
	}
	if err := c.journals.loadLog(ctx); err != nil {
		return err
	}
	if e := c.journals.log.Pending(); e != nil {
		return c.errorf("%w for %s so nothing was restated; find out its verdict, call Settle, and then Restate again", ErrPending, e)
	}
	if err := c.checkStarted(ctx); err != nil {
		return err
	}
	if absent := c.skipped(); absent != "" {
		return c.errorf("nothing was restated, because the days after %s would then never be sent for %s; give Restate that day, or every started entity",
			c.journals.log.Accepted, absent)
	}
	return c.declare(ctx, journal.Entry{Event: journal.Restate, Reason: envios.Cut(reason)})
}

// skipped names the started entities that the call does not give, if its day is new.
func (c *call) skipped() string {
	if !c.journals.log.IsNew(c.scope.Day) {
		return ""
	}
	return strings.Join(slices.DeleteFunc(c.journals.log.Started(), func(name string) bool { return c.entity(name) != nil }), ", ")
}

// declare records that the court has exactly the rows, through the call's day.
func (c *call) declare(ctx context.Context, entry journal.Entry) error {
	var parts []part
	for _, e := range c.entities {
		if err := e.Accept(nil); err != nil {
			return err
		}
		e.Screen()
		plan := e.Diff(planner.Basis{LastAccepted: c.scope.Day, AtCourt: true}).Plan(nil)
		if err := c.checkDeclared(plan); err != nil {
			return err
		}
		parts = append(parts, e.part(journal.Entry{})) // it names the entity even if that has no rows
		parts = append(parts, c.pack(e, plan.Changes)...)
		if plan.Kind.Custom { // a release that does not know them must stop, and not send days without them
			entry.Custom = append(entry.Custom, plan.Kind.Name)
		}
	}
	entry.Day, entry.Exercicio = c.scope.Day, c.scope.Exercicio
	if err := c.journals.commitParts(ctx, entry, parts); err != nil {
		return c.errorf("the %s may not have been recorded; it is safe to repeat the call: %w", entry.Event, err)
	}
	return nil
}

// checkDeclared fails if a row that the court is said to have has an error.
func (c *call) checkDeclared(plan *planner.Plan) error {
	findings := findingsOf(plan)
	i := slices.IndexFunc(findings, func(f Finding) bool { return planner.IsError(f.Fault) })
	if i < 0 {
		return nil
	}
	return &rewordedError{faultsOf(findings).Err(), c.errorf("nothing was recorded, because %d of the rows have errors; give each as the court has it, "+
		"or leave it out of this call if the court does not have it; the first is %s", plan.Held, findings[i]).Error()}
}

// checkStarted fails unless every entity is started in the call's year.
func (c *call) checkStarted(ctx context.Context) error {
	for _, e := range c.entities {
		started, err := c.isStarted(ctx, e)
		if err != nil {
			return err
		}
		switch kind := e.Kind(); {
		case started:
		case c.journals.log.WasStarted(kind.Name, !kind.Undated):
			return c.errorf("%w for %s with Custom.Undated set to %t, so nothing was sent; if that is right, call Start with the rows that the court has",
				ErrNotStarted, kind.Name, kind.Undated)
		default:
			return c.errorf("%w for %s in %d, so nothing was sent; if it was ever reported from this program, the store, its prefix or the "+
				"unidade gestora is wrong: correct that, and do not call Start; otherwise call Start once, with only the rows that the court already has",
				ErrNotStarted, kind.Name, c.scope.Exercicio)
		}
	}
	return nil
}

// isStarted reports whether the log starts an entity in the call's year, or a Job left records of it.
func (c *call) isStarted(ctx context.Context, e *entity) (bool, error) {
	name, err := c.jobJournal(ctx, e)
	return name != "" || c.isStartedInLog(e.Kind()), err
}

func (c *call) isStartedInLog(kind planner.Kind) bool {
	return c.journals.log.IsStarted(kind.Name, kind.Undated, c.scope.Exercicio)
}
