package daily

import (
	"context"
	"slices"

	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily/internal/schedule"
)

// preview is the work of [Reporter.Plan].
func (c *call) preview(ctx context.Context, out *outcome) error {
	if err := c.journals.loadLog(ctx); err != nil {
		return err
	}
	if err := c.checkAgreed(); err != nil {
		return err
	}
	if e := c.journals.log.Pending(); e != nil {
		return c.errorf("%w for %s and Plan does not ask the court; call Run", ErrPending, e)
	}
	s, notices, err := c.prepare(ctx)
	out.notices = notices
	if err != nil {
		return err
	}
	decision, err := schedule.Preview(s)
	out.setDecision(decision)
	if err != nil {
		return err
	}
	out.notices = append(out.notices, c.noticesOfPauses(decision.Pauses)...)

	earlier := map[payload.Date][]Envio{}
	for i, d := range decision.Drafts {
		if earlier[d.Day] == nil {
			earlier[d.Day] = convert(c.journals.log.OfDay(d.Day), c.header)
		}
		e := Envio{Number: len(c.journals.log.Envios) + 1 + i, UnidadeGestora: c.reporter.UnidadeGestora, Day: d.Day, DayAccepted: d.DayAccepted}
		e.Earlier, earlier[d.Day] = slices.Clip(earlier[d.Day]), append(earlier[d.Day], e)
		e.Payloads = convert(c.packDraft(d), func(p part) Outgoing { return c.outgoing(p.journal, &p.entry) })
		out.envios = append(out.envios, e)
	}
	return c.checkLimits(schedule.Counts(s))
}
