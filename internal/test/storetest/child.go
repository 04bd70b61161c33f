package storetest

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"time"

	"github.com/sagres-go/sagres/payload/daily"
)

const (
	orderVariable = "SAGRES_TEST_CHILD"
	ready         = "ready\n"
)

// ServeChild carries out an order and exits, if this process is a test's child.
func ServeChild(open Opener) {
	text, isChild := os.LookupEnv(orderVariable)
	if !isChild {
		return
	}
	var c child
	if err := json.Unmarshal([]byte(text), &c.order); err != nil {
		log.Fatal(err)
	}
	c.Store = open(c.Address)
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	err := c.run(ctx)
	if cancel(); err != nil {
		log.Fatal(err)
	}
	os.Exit(0)
}

// child is its own store and court, so that it can die on either side of each call.
type child struct {
	order
	daily.Store
	steps int
}

// run sends until nothing is left.
func (c *child) run(ctx context.Context) (err error) {
	for {
		if c.API == withReporter {
			_, err = c.reporter(c, c).Run(ctx, march(c.Days), c.sources()...)
		} else if plan, errPlan := c.job(c).Plan(ctx, c.empenhos()); errPlan != nil {
			err = errPlan
		} else {
			err = plan.Send(ctx, func(ctx context.Context, out daily.Outgoing) error {
				_, err := c.Submit(ctx, daily.Envio{Payloads: []daily.Outgoing{out}})
				return err
			})
		}
		if !errors.Is(err, daily.ErrConflict) && !errors.Is(err, daily.ErrPending) || ctx.Err() != nil {
			return err
		}
	}
}

// step is a place to die. The first waits for standard input to close, so that
// several children have read the same journal when they start to write.
func (c *child) step() {
	if c.steps++; c.steps == 1 {
		fmt.Print(ready)
		_, _ = io.Copy(io.Discard, os.Stdin)
	}
	if c.steps == c.KillAt {
		self, _ := os.FindProcess(os.Getpid())
		_ = self.Kill()
		time.Sleep(time.Minute)
	}
}

func (c *child) Append(ctx context.Context, journal string, n int, record []byte) error {
	c.step()
	defer c.step()
	return c.Store.Append(ctx, journal, n, record)
}

func (c *child) Submit(_ context.Context, e daily.Envio) (string, error) {
	c.step()
	defer c.step()
	return "", c.post(e)
}

func (c *child) Verdict(ctx context.Context, e daily.Envio) (daily.Verdict, error) {
	c.step()
	court, _, err := c.court(ctx)
	if err != nil {
		return daily.Verdict{}, err
	}
	return court.Verdict(ctx, e)
}
