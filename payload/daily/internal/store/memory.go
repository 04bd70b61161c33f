package store

import (
	"context"
	"slices"
	"sync"

	"github.com/sagres-go/sagres/payload/daily/internal/journal"
)

// Memory keeps journals until the process ends. The zero Memory is empty.
type Memory struct {
	mu       sync.Mutex
	journals map[string][][]byte
}

// Load implements journal.Store.
func (m *Memory) Load(ctx context.Context, name string) ([][]byte, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	entries := slices.Clone(m.journals[name])
	for i := range entries {
		entries[i] = slices.Clone(entries[i])
	}
	return entries, nil
}

// Append implements journal.Store.
func (m *Memory) Append(ctx context.Context, name string, n int, entry []byte) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	if len(m.journals[name]) != n {
		return journal.ErrConflict
	}
	if m.journals == nil {
		m.journals = map[string][][]byte{}
	}
	m.journals[name] = append(m.journals[name], slices.Clone(entry))
	return nil
}
