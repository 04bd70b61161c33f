//go:build goexperiment.jsonv2 && !go1.27

package custom

import "encoding/json/v2"

// errSkip is as in skip.go. In Go 1.26, the experiment has its own error for that.
var errSkip = json.SkipFunc
