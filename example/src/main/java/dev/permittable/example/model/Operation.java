package dev.permittable.example.model;

import static jakarta.persistence.FetchType.LAZY;

import dev.permittable.acl.Enforced;
import dev.permittable.acl.Permittable;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A payment into or out of an account. */
@Entity
@Permittable(parent = "account")
@Enforced(read = "ledgers#read", write = "ledgers#write")
public class Operation extends Named {
  private long cents;

  @ManyToOne(fetch = LAZY)
  private @Nullable Account account;

  @ManyToMany private Set<Label> labels = new HashSet<>();

  public long getCents() {
    return cents;
  }

  public void setCents(long cents) {
    this.cents = cents;
  }

  public @Nullable Account getAccount() {
    return account;
  }

  public void setAccount(@Nullable Account account) {
    this.account = account;
  }

  public Set<Label> getLabels() {
    return labels;
  }

  public void setLabels(Set<Label> labels) {
    this.labels = labels;
  }
}
