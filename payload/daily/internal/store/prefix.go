package store

import (
	"context"
	"errors"
	"fmt"
	"regexp"

	"github.com/sagres-go/sagres/payload/daily/internal/journal"
)

// Prefixed keeps its journals in another store, under longer names.
type Prefixed struct {
	Store  journal.Store
	Prefix string
}

// A prefix has no two hyphens in a row, so the separator shows where it ends.
const (
	separator = "--"
	maxPrefix = 64
)

var prefixForm = regexp.MustCompile(`^[a-z0-9]+(-[a-z0-9]+)*$`)

func (p Prefixed) check() error {
	switch {
	case p.Store == nil:
		return errors.New("the store given to Prefix is nil")
	case len(p.Prefix) > maxPrefix || !prefixForm.MatchString(p.Prefix):
		return fmt.Errorf("the prefix %.64q must have 1 to %d letters a-z and digits, with single hyphens between them", p.Prefix, maxPrefix)
	}
	return nil
}

// Load implements journal.Store.
func (p Prefixed) Load(ctx context.Context, name string) ([][]byte, error) {
	if err := p.check(); err != nil {
		return nil, err
	}
	return p.Store.Load(ctx, p.Prefix+separator+name)
}

// Append implements journal.Store.
func (p Prefixed) Append(ctx context.Context, name string, n int, entry []byte) error {
	if err := p.check(); err != nil {
		return err
	}
	return p.Store.Append(ctx, p.Prefix+separator+name, n, entry)
}
