package pipeline

import (
	"context"

	"studio/internal/txn"
)

// Apply writes a plan to the project in root: under a lock, all files or none,
// and only if nothing that p read has changed. It returns the backups it made.
func Apply(ctx context.Context, root string, p *Project, plan Plan) (backups []string, err error) {
	writes := make([]txn.Write, len(plan.Changes))
	written := map[string]bool{}
	for i, change := range plan.Changes {
		if damage := p.Damage(change.Path); len(damage) > 0 {
			return nil, Refusal(damage[0])
		}
		written[change.Path] = true
		writes[i] = txn.Write{Path: change.Path, Remove: change.New == nil, Backup: change.Overwrites}
		if change.New != nil {
			writes[i].Data = change.New.Bytes()
		}
		if change.Old != nil {
			writes[i].Was = new(txn.Sum(change.Old.Bytes()))
		}
	}
	var reads []txn.Read
	for _, name := range p.Files() {
		if file := p.File(name); file != nil && !written[name] {
			reads = append(reads, txn.Read{Path: name, Was: txn.Sum(file.Bytes())})
		}
	}
	result, err := txn.Apply(ctx, root, writes, reads)
	return result.Backups, err
}
