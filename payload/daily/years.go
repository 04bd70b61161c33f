package daily

import (
	"context"
	"errors"
	"slices"

	"github.com/sagres-go/sagres/internal/fault"
	"github.com/sagres-go/sagres/payload/daily/internal/calendar"
	"github.com/sagres-go/sagres/payload/daily/internal/journal"
	"github.com/sagres-go/sagres/payload/daily/internal/schedule"
)

// searchOtherYears gives the call's links the uses in other years, newest first, for as long as
// some delete of a needed record has no known use. Only a run of an old year has a later one.
// The situation shares those links.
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

// readUses adds an entity's records of one year to its links. No old year may stop today's
// reports. A journal that is missing or damaged adds no use, since it may stay so for ever. Any
// other failure may pass, so the links then say that the year was not read.
func (c *call) readUses(ctx context.Context, user, year int) {
	uses, err := c.usesIn(ctx, c.entities[user], year)
	if errors.Is(err, ErrDamagedJournal) {
		return
	}
	for i := range c.links {
		switch link := &c.links[i]; {
		case link.User != user:
		case err != nil:
			link.Unread = fault.ForUnreadYear(c.entities[user].Kind().Name, year, err)
		default:
			link.AddUses(year, uses[link.Position])
		}
	}
}

// usesIn returns, for each of an entity's needs, the key of a record of that year with each name.
func (c *call) usesIn(ctx context.Context, e *entity, year int) ([]map[string]string, error) {
	accepted, err := c.journals.acceptedOnce(ctx, journal.Name(e.Kind().Name, c.reporter.UnidadeGestora, false, year))
	if err != nil {
		return nil, err
	}
	return e.UsesIn(accepted)
}
