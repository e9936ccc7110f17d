package dev.permittable.acl.jpa.internal.change.entry;

import dev.permittable.acl.Access;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.mask.EntitySpec;
import dev.permittable.acl.internal.mask.SubjectKeys;
import dev.permittable.acl.jpa.internal.decide.actor.RightsCache;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.session.ResolvedSubject;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import dev.permittable.acl.jpa.internal.session.SubjectResolver;
import dev.permittable.acl.jpa.internal.session.entity.EntityResolver;
import dev.permittable.acl.jpa.internal.session.entity.ResolvedEntity;
import dev.permittable.acl.jpa.internal.session.entity.ResolvedEntity.State;
import dev.permittable.acl.jpa.internal.session.pending.DraftEntries;
import dev.permittable.acl.jpa.internal.session.pending.Drafts;
import dev.permittable.acl.jpa.internal.session.pending.Edit;
import dev.permittable.acl.jpa.internal.session.pending.EntityLink;
import dev.permittable.acl.jpa.internal.session.pending.Entries;
import dev.permittable.acl.jpa.internal.session.pending.PendingRows;
import dev.permittable.acl.jpa.internal.table.Entry;
import dev.permittable.acl.jpa.internal.table.EntryStore;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import java.lang.ref.WeakReference;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The entries of entities in any state, seen through a session. */
public final class SessionEntries implements EntityLink.Holder {
  private final WeakReference<EntityLink.Holder> handle = new WeakReference<>(this);
  private final Model model;
  private final SessionAccess access;
  private final EntityResolver entities;
  private final SubjectResolver subjects;
  private final Drafts drafts;
  private final PendingRows pending;
  private final RightsCache rights;
  private final EntryStore store;
  private final EntryWriter writer;
  private final SubjectFinder finder;

  public SessionEntries(
      Model model,
      SessionAccess access,
      EntityResolver entities,
      SubjectResolver subjects,
      Drafts drafts,
      PendingRows pending,
      RightsCache rights,
      EntryStore store,
      EntryWriter writer,
      SubjectFinder finder) {
    this.model = model;
    this.access = access;
    this.entities = entities;
    this.subjects = subjects;
    this.drafts = drafts;
    this.pending = pending;
    this.rights = rights;
    this.store = store;
    this.writer = writer;
    this.finder = finder;
  }

  /** Ties the entity's link, if it has one, to this session. */
  public void attach(Object entity) {
    EntityLink link = EntityLink.of(entity);
    if (link != null) {
      link.attach(handle);
    }
  }

  @Override
  public @Nullable Entries ofManaged(Object entity) {
    if (!access.manages(entity)) {
      return null;
    }
    access.enter();
    return of(entity);
  }

  Entries of(Object entity) {
    return new OfEntity(entity);
  }

  private final class OfEntity implements Entries {
    private final Object given;

    OfEntity(Object given) {
      this.given = given;
    }

    private ResolvedEntity entity() {
      pending.write();
      return entities.own(given);
    }

    @Override
    public EntityRef ref() {
      return entities.ref(entity());
    }

    @Override
    public EntitySpec spec() {
      return entity().type().spec();
    }

    @Override
    public String resolve(String route) {
      return model.resolve(route);
    }

    @Override
    public String keyOf(Object subject) {
      return subjects.keyOf(subject);
    }

    @Override
    public @Nullable Access value(String route, @Nullable Object subject) {
      ResolvedEntity entity = entity();
      ResolvedSubject named = subject == null ? null : subjects.resolve(subject);
      return entity.state() == State.NEW
          ? drafts
              .values(entity.instance(), this::keyOf)
              .getOrDefault(route, Map.of())
              .get(named == null ? SubjectKeys.EVERYONE : named.key())
          : rights.stored(entity, route, named);
    }

    @Override
    public List<Entry> read(@Nullable Collection<String> keys, boolean lock) {
      ResolvedEntity entity = entity();
      EntityRef ref = entities.ref(entity);
      if (entity.state() == State.NEW) {
        return DraftEntries.read(ref, drafts.edits(entity.instance(), this::keyOf), keys);
      }
      if (lock) {
        pending.beginWrite();
        writer.lock(List.of(entity), false);
      }
      return entity.state() == State.GONE ? List.of() : store.read(ref, keys, lock);
    }

    @Override
    public List<String> keys(Set<String> except, int offset, int limit) {
      return entity().mayHaveEntries()
          ? store.subjects(ref(), spec().routes().keySet(), except, Jdbc.page(offset, limit))
          : DraftEntries.keys(read(null, false), except, offset, limit);
    }

    @Override
    public Optional<Subject> find(Subject asked) {
      return finder.find(asked, key -> spec().names(key) || !read(List.of(key), false).isEmpty());
    }

    @Override
    public void edit(Edit edit) {
      writer.edit(List.of(given), edit);
    }

    @Override
    public void resetAll() {
      writer.resetAll(List.of(given));
    }
  }
}
