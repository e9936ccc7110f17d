package dev.permittable.acl.jpa.internal.pending;

import dev.permittable.acl.jpa.internal.session.AfterCommit;
import dev.permittable.acl.jpa.internal.session.ChangeAuthor;
import dev.permittable.acl.jpa.internal.session.SessionMemory;
import dev.permittable.acl.jpa.internal.sql.TableWriter;

/** What the library does just before a commit, and after any end of a transaction. */
public record TransactionEnd(
    PendingRows pending,
    WriteLocks locks,
    TableWriter writer,
    SessionMemory memory,
    ChangeAuthor author,
    AfterCommit afterCommit) {
  public void beforeCommit() {
    afterCommit.review();
    pending.writeAll();
    locks.lockDeferred();
    writer.confirmPurges();
  }

  public void after(boolean committed) {
    memory.crossTransaction();
    pending.discard();
    locks.release();
    writer.forgetPurges();
    author.endTransaction();
    afterCommit.complete(committed);
  }
}
