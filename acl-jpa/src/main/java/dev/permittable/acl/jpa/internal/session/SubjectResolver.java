package dev.permittable.acl.jpa.internal.session;

import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.reflect.TypeNames;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedUnit;
import org.hibernate.Hibernate;
import org.hibernate.proxy.HibernateProxy;
import org.jspecify.annotations.Nullable;

/** Turns what callers pass as a subject into the key it is stored under. */
public record SubjectResolver(Model model, SessionAccess access, IdSpellings spellings) {

  public static Object required(@Nullable Object subject) {
    if (subject == null) {
      throw new IllegalArgumentException(
          "The subject is null, perhaps from a failed look-up; give a subject, or leave the argument out to mean everyone");
    }
    return subject;
  }

  /** The subject's hierarchy; refuses any other object. It needs no session. */
  public static Hierarchy hierarchyOf(Model model, Object entity) {
    EntityClass type = model.find(MappedUnit.classOf(entity));
    if (type != null && !type.isPermitted() && entity instanceof HibernateProxy) {
      type = model.find(Hibernate.unproxy(entity).getClass());
    }
    if (type == null || !type.isPermitted()) {
      throw TypeNames.notASubject(MappedUnit.classOf(entity));
    }
    return type.hierarchy();
  }

  public ResolvedSubject resolve(Object given) {
    ResolvedSubject resolved = asStored(given);
    Hierarchy hierarchy = resolved.hierarchy();
    // H2 keeps the padding of an id, so a mask's entry for the bare id would be passed over.
    if (resolved.key().endsWith(" ")
        && hierarchy != null
        && spellings.arePadded(hierarchy.rows())) {
      String bare = resolved.key().stripTrailing();
      if (model.maskSubjects().contains(bare)) {
        throw new IllegalStateException(
            "A mask names "
                + Names.quote(bare)
                + ", whose id this database pads with spaces; use a varchar column, or name a role");
      }
    }
    return resolved;
  }

  private ResolvedSubject asStored(Object given) {
    if (given instanceof Subject subject) {
      Hierarchy hierarchy = model.subjectTypes().get(subject.type());
      String id = hierarchy == null ? null : hierarchy.ids().canonical(subject.id());
      Object unflushed = hierarchy == null || id == null ? null : unflushed(hierarchy, id);
      return new ResolvedSubject(
          hierarchy == null || id == null
              ? subject
              : Subject.of(subject.type(), spellings.asStored(hierarchy.rows(), id)),
          hierarchy,
          unflushed,
          unflushed == null);
    }
    Hierarchy hierarchy = hierarchyOf(model, given);
    String id = access.idOf(hierarchy, given);
    if (id == null) {
      return new ResolvedSubject(
          ResolvedSubject.placeholder(hierarchy.subjectType(), given), hierarchy, given, false);
    }
    boolean saved =
        !(Hibernate.isInitialized(given) && access.awaitsInsert(Hibernate.unproxy(given)));
    return new ResolvedSubject(
        Subject.of(
            hierarchy.subjectType(),
            saved ? spellings.of(hierarchy.rows(), id) : spellings.asStored(hierarchy.rows(), id)),
        hierarchy,
        given,
        saved);
  }

  /** The entity with this id, if it has been persisted and still awaits its row. */
  private @Nullable Object unflushed(Hierarchy hierarchy, String id) {
    Object managed = spellings.managed(access, hierarchy, id);
    return managed != null && access.awaitsInsert(managed) ? managed : null;
  }

  public String keyOf(Object given) {
    return resolve(given).key();
  }

  /** Resolves the subject of a write, flushing first if its row is still waiting for that. */
  public ResolvedSubject saved(@Nullable Object given) {
    ResolvedSubject named = resolve(required(given));
    if (!named.saved() && access.entityManager().contains(named.entity())) {
      access.flush();
      return resolve(required(given));
    }
    return named.identified();
  }
}
