package journal

import (
	"errors"
	"fmt"
)

// Package daily exports and explains these.
var (
	ErrAwaiting       = errors.New("awaiting the court's verdict")
	ErrRefused        = errors.New("refused by the court")
	ErrPending        = errors.New("the court's verdict is not known")
	ErrTooManyDeletes = errors.New("too many deletes")
	ErrTooManyUpdates = errors.New("too many updates")
	ErrHeld           = errors.New("rows were held")
	ErrConflict       = errors.New("the journal has changed since it was read")
	ErrNotStarted     = errors.New("reporting was not started")
	ErrDamaged        = errors.New("the journal is damaged")
)

const restoreIt = "restore that record from a backup, and never edit or remove one"

// Damaged returns the error for an entry that cannot be read.
func Damaged(number int, cause error) error {
	return fmt.Errorf("record %d is damaged: %w; %w: %s", number, cause, ErrDamaged, restoreIt)
}

// Missing returns the error for an entry that is not there.
func Missing(number int, cause error) error {
	return fmt.Errorf("record %d is missing: %w; %w: %s", number, cause, ErrDamaged, restoreIt)
}
