package dev.permittable.acl.jpa.internal.change.role;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.internal.decide.actor.ActorResolver;
import dev.permittable.acl.jpa.internal.decide.actor.ActorRights;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.session.ResolvedSubject;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import dev.permittable.acl.jpa.internal.session.SessionMemory;
import dev.permittable.acl.jpa.internal.session.SubjectResolver;
import dev.permittable.acl.jpa.internal.session.pending.AfterCommit;
import dev.permittable.acl.jpa.internal.session.pending.PendingRows;
import dev.permittable.acl.jpa.internal.session.pending.WriteLocks;
import dev.permittable.acl.jpa.internal.table.EntryStore;
import dev.permittable.acl.jpa.internal.table.RecordedWriter;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import java.util.List;
import java.util.function.BiFunction;

/** One session's way to read and change roles. Each call begins a read or a write. */
public record RoleStore(
    Model model,
    SessionAccess access,
    Jdbc jdbc,
    RecordedWriter writer,
    EntryStore entries,
    WriteLocks locks,
    PendingRows pending,
    SubjectResolver subjects,
    ActorResolver actors,
    SessionMemory memory,
    AfterCommit afterCommit) {
  RoleTables reader() {
    pending.write();
    return tables();
  }

  RoleEditor editor() {
    pending.beginWrite();
    return new RoleEditor(model, access, tables().locked(), entries, locks);
  }

  Memberships memberships(Object subject) {
    pending.beginWrite();
    return memberships(subject, tables());
  }

  private Memberships memberships(Object subject, RoleTables tables) {
    return new Memberships(model, tables, locks, subjects.saved(subject), () -> rightsOf(subject));
  }

  /** What a query finds, given the condition for the rows of a subject. */
  <T> List<T> ofSubject(Object subject, BiFunction<RoleTables, Sql, List<T>> query) {
    RoleTables tables = reader();
    ResolvedSubject member = subjects.resolve(SubjectResolver.required(subject));
    return member.saved() ? query.apply(tables, Sql.of("subject = ?", member.key())) : List.of();
  }

  /** Deletes a subject's memberships that have ended, and counts them with their direct grants. */
  public int dropEnded(Subject subject) {
    return memberships(subject).dropEnded();
  }

  /** Reads in the middle of a write, so nothing of it may be remembered. */
  private ActorRights rightsOf(Object subject) {
    memory.forget();
    ActorRights rights = actors.storedRights(subject);
    memory.forget();
    return rights;
  }

  private RoleTables tables() {
    return new RoleTables(jdbc, writer, access.tenant(), entries.now(), locks, afterCommit);
  }

  /** Moves the memberships and direct grants of a subject that is no role. */
  public void transfer(Object from, Object to) {
    pending.beginWrite();
    RoleTables tables = tables().locked();
    memberships(from, tables).moveTo(memberships(to, tables));
  }
}
