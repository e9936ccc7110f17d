package dev.permittable.acl.jpa.internal.session.pending;

import dev.permittable.acl.jpa.internal.session.SessionMemory;
import dev.permittable.acl.jpa.internal.table.database.TableWriter;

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
