package dev.permittable.example.model;

import static jakarta.persistence.FetchType.LAZY;

import dev.permittable.acl.Enforced;
import dev.permittable.acl.Permittable;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import org.jspecify.annotations.Nullable;

/** A heading that many operations can have. */
@Entity
@Permittable(parent = "ledger")
@Enforced(read = "ledgers#read", write = "ledgers#write")
public class Label extends Named {
  @ManyToOne(fetch = LAZY)
  private @Nullable Ledger ledger;

  public @Nullable Ledger getLedger() {
    return ledger;
  }

  public void setLedger(@Nullable Ledger ledger) {
    this.ledger = ledger;
  }
}
