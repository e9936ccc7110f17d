package dev.permittable.example.model;

import static jakarta.persistence.FetchType.LAZY;

import dev.permittable.acl.Enforced;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import org.jspecify.annotations.Nullable;

/** The top of the chain. Whoever may read or write it may do so with all that is in it. */
@Entity
@Permittable(
    masks =
        @Mask(
            route = {"ledgers#write", "acl#manage", "acl#share"},
            implies = "ledgers#read",
            owner = "owner"))
@Enforced(read = "ledgers#read", write = "ledgers#write")
public class Ledger extends Named {
  @ManyToOne(fetch = LAZY)
  private @Nullable Person owner;

  public @Nullable Person getOwner() {
    return owner;
  }

  public void setOwner(@Nullable Person owner) {
    this.owner = owner;
  }
}
