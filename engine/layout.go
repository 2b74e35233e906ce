package engine

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/l2gls/l2gls/engine/internal/guide"
	"github.com/l2gls/l2gls/engine/internal/paper"
	"github.com/l2gls/l2gls/engine/internal/routes"
	"github.com/l2gls/l2gls/engine/internal/tour"
)

// The default lengths of the action history.
const turboHistory, paperHistory = 1, 6

// DefaultLayout is the layout with every feature and action that the method
// has for the kind of problem. history is the number of past actions that the
// policy sees, from 1 to 16; 0 means the method's default. It has no
// dials: see [Layout.WithDials].
func DefaultLayout(method Method, kind Kind, history int) (Layout, error) {
	method = cmp.Or(method, Turbo)
	switch {
	case method != Turbo && method != Paper:
		return Layout{}, fmt.Errorf("unknown method %q; use turbo or paper", method)
	case kind != TSP && kind != CVRP && (method != Paper || kind != ""):
		return Layout{}, fmt.Errorf("unknown kind of problem %q; use tsp or cvrp", kind)
	case history < 0 || history > guide.MaxHistory:
		return Layout{}, fmt.Errorf("a history of %d actions is not between 1 and %d", history, guide.MaxHistory)
	case method == Paper:
		history = cmp.Or(history, paperHistory)
	}
	catalog := catalogOf(method, kind)
	layout := Layout{method, kind, slices.Clone(catalog.NodeFeatures), slices.Clone(catalog.ContextFeatures), catalog.Actions}
	for age := range cmp.Or(history, turboHistory) {
		for _, action := range catalog.Actions {
			layout.ContextFeatures = append(layout.ContextFeatures, fmt.Sprintf("past-%d/%s", age+1, action))
		}
		layout.ContextFeatures = append(layout.ContextFeatures, fmt.Sprintf("past-%d/effect", age+1))
	}
	return layout, nil
}

func catalogOf(method Method, kind Kind) guide.Catalog {
	switch {
	case method == Paper:
		return paper.Catalog()
	case kind == TSP:
		return tour.Catalog()
	}
	return routes.Catalog()
}

// WithDials returns the layout with all dials of its method and kind among its
// Actions. Those that it lacked come last.
func (l Layout) WithDials() Layout {
	l.Actions = slices.Clone(l.Actions)
	for _, dial := range catalogOf(l.Method, l.Kind).Dials {
		if !slices.Contains(l.Actions, dial) {
			l.Actions = append(l.Actions, dial)
		}
	}
	return l
}

// IsDial reports whether a name in [Layout.Actions] is that of a dial: a
// setting of the search, such as its temperature, that applies to whichever
// action is chosen. A policy's score for a dial is no logit but its position,
// from -1 to 1; the Fixed rule's is 0.
func IsDial(name string) bool { return strings.HasPrefix(name, guide.DialPrefix) }

// Validate returns an [ErrPolicy] that names the first feature or action that
// the engine does not know.
func (l Layout) Validate() error {
	_, err := l.bind()
	return err
}

// binding gives the engine's own index for each name of a layout.
type binding struct {
	nodes, context, actions []int
	// full is the layout that the indexes refer to. Its actions are the catalog's, and then its dials.
	full    Layout
	catalog guide.Catalog
}

func (l Layout) bind() (*binding, error) {
	full, err := DefaultLayout(l.Method, l.Kind, guide.MaxHistory)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrPolicy, err)
	}
	if len(l.Actions) == 0 {
		return nil, fmt.Errorf("%w: it has no actions", ErrPolicy)
	}
	full = full.WithDials()
	b := &binding{full: full, catalog: catalogOf(full.Method, full.Kind)}
	for _, list := range []struct {
		noun         string
		names, known []string
		indexes      *[]int
	}{
		{"node feature", l.NodeFeatures, full.NodeFeatures, &b.nodes},
		{"context feature", l.ContextFeatures, full.ContextFeatures, &b.context},
		{"action", l.Actions, full.Actions, &b.actions},
	} {
		for _, name := range list.names {
			index := slices.Index(list.known, name)
			if index < 0 {
				return nil, fmt.Errorf("%w: unknown %s %q for the %s method on %s; a newer l2gls may know it",
					ErrPolicy, list.noun, name, full.Method, cmp.Or(l.Kind, "either problem"))
			}
			if slices.Contains(*list.indexes, index) {
				return nil, fmt.Errorf("%w: %s %q is listed twice", ErrPolicy, list.noun, name)
			}
			*list.indexes = append(*list.indexes, index)
		}
	}
	return b, nil
}
