//go:build !goexperiment.jsonv2 || go1.27

package custom

import "errors"

// errSkip is what a marshal function returns to leave a value to package json.
var errSkip = errors.ErrUnsupported
