package daily

import (
	"context"
	"slices"

	"github.com/sagres-go/sagres/payload/daily/internal/calendar"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
	"github.com/sagres-go/sagres/payload/daily/internal/schedule"
)

// searchOtherYears gives the call's links the uses in other years, newest first, for as long as
// some delete of a needed record has no known use. Only a run of an old year has a later one.
func (c *call) searchOtherYears(ctx context.Context, s schedule.Situation) error {
	users := schedule.UsersToSearch(s)
	for year := calendar.Year(s.Accepted); len(users) > 0 && year >= c.journals.log.FirstYear(); year-- {
		if year == c.scope.Exercicio {
			continue
		}
		for _, user := range users {
			if e := c.entities[user]; !slices.Contains(e.yearsRead, year) {
				e.yearsRead = append(e.yearsRead, year)
				c.readUses(ctx, user, year)
			}
		}
		if err := ctx.Err(); err != nil { // the journals were not read, although they can be
			return c.errorf("%w", err)
		}
		users = schedule.UsersToSearch(s)
	}
	return nil
}

// readUses adds an entity's records of one year to its links. A journal that cannot be read
// adds none: an old year must not stop today's reports.
func (c *call) readUses(ctx context.Context, user, year int) {
	e := c.entities[user]
	accepted, err := c.journals.acceptedOnce(ctx, journal.Name(e.Kind().Name, c.reporter.UnidadeGestora, false, year))
	if err != nil {
		return
	}
	uses, err := e.UsesIn(accepted)
	if err != nil {
		return
	}
	for _, link := range c.links {
		if link.User != user {
			continue
		}
		for name, key := range uses[link.Position] {
			if _, isKnown := link.OtherYears[name]; !isKnown {
				link.OtherYears[name] = schedule.Use{Key: key, Exercicio: year}
			}
		}
	}
}
