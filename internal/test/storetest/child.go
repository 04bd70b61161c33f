package storetest

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"strconv"
	"time"

	"github.com/shopspring/decimal"

	"github.com/sagres-go/sagres/estorno"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
)

const (
	orderVariable = "SAGRES_TEST_CHILD"
	ready         = "planned\n"
)

// order tells a child process what to run.
type order struct {
	Address        string // of the store
	UnidadeGestora string
	Court          string // a file, to which each payload is added
	Days           int    // one row and one payload for each
	KillAt         int    // the step at which it dies, from 1
}

func (o order) job(store daily.Store) daily.Job[estorno.Empenho] {
	return daily.Job[estorno.Empenho]{Store: store, UnidadeGestora: o.UnidadeGestora, Exercicio: 2026, Layout: payload.Layout202607}
}

func (o order) rows() []daily.Row[estorno.Empenho] {
	rows := make([]daily.Row[estorno.Empenho], o.Days)
	for i := range rows {
		rows[i].Element, rows[i].Err = estorno.NewEmpenho().UnidadeOrcamentaria("2002").NumeroEmpenho(strconv.Itoa(i + 1)).
			NumeroEstorno("1").Data(payload.NewDate(2026, time.March, i+1)).Valor(decimal.New(10, 0)).Create()
	}
	return rows
}

// ServeChild runs a job and exits, if this process is a test's child.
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
	const patience = time.Minute
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	err := c.run(ctx)
	if cancel(); err != nil {
		log.Fatal(err)
	}
	os.Exit(0)
}

// child is its own store, so that it can die on either side of an append.
type child struct {
	order
	daily.Store
	steps int
}

// run sends until nothing is left. Its first plan waits for standard input to
// close, so that several children can start from one state.
func (c *child) run(ctx context.Context) error {
	for first := true; ; first = false {
		plan, err := c.job(c).Plan(ctx, c.rows())
		if first {
			fmt.Print(ready)
			_, _ = io.Copy(io.Discard, os.Stdin)
		}
		if err == nil && len(plan.Changes) == 0 {
			return nil
		} else if err == nil {
			err = plan.Send(ctx, c.post)
		}
		if err != nil && !errors.Is(err, daily.ErrConflict) && !errors.Is(err, daily.ErrPending) {
			return err
		}
	}
}

func (c *child) step() {
	if c.steps++; c.steps == c.KillAt {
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

func (c *child) post(_ context.Context, out daily.Outgoing) error {
	c.step()
	defer c.step()
	f, err := os.OpenFile(c.Court, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600)
	if err != nil {
		return err
	}
	return errors.Join(json.NewEncoder(f).Encode(out), f.Close())
}
