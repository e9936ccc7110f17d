package dev.permittable.acl.jpa.internal.session.entity;

import dev.permittable.acl.internal.reflect.Beans;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.AttributePath;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.ValueColumn;
import dev.permittable.acl.jpa.internal.session.EntityLoader;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;

/**
 * Reads the attributes and associations of loaded entities as SQL finds them: without the entities
 * that are absent, and with those that only a filter keeps out.
 */
public record AttributeReader(
    Model model,
    SessionAccess access,
    Jdbc jdbc,
    EntityLoader loader,
    Presence presence,
    StoredAttributes stored,
    Mirrors mirrors) {

  /**
   * The values at the end of a path, with collections flattened and nulls left out. The entities on
   * the way are present; those at the end may be proxies, or absent.
   */
  public List<Object> values(Object entity, AttributePath path) {
    List<Object> values = new ArrayList<>(2);
    read(path, entity, 0, entity, 0, values);
    ValueColumn column = path.column();
    if (column != null) {
      values.replaceAll(value -> column.unpadded(value, jdbc));
    }
    return values;
  }

  /** The same by the path's names; none if the entity's class has no such attribute. */
  public List<Object> values(Object entity, List<String> names) {
    return model
        .mapping()
        .findPath(entity.getClass(), names)
        .map(path -> values(entity, path))
        .orElse(List.of());
  }

  /** The operands as they compare with an attribute, whose column may pad its text. */
  public List<Object> comparable(List<Object> operands, Class<?> entity, List<String> names) {
    ValueColumn column = model.mapping().path(entity, names).column();
    return column == null
        ? operands
        : operands.stream().map(operand -> column.unpadded(operand, jdbc)).toList();
  }

  /** The session's instance for a proxy or a detached copy, or null if the entity is absent. */
  public @Nullable Object loaded(Object entity) {
    boolean unread = !access.manages(entity) && access.managedCopy(entity) == null;
    Object loaded = loader.instance(entity);
    if (loaded != null
        && unread
        && access.manages(loaded)
        && !model.mapping().of(loaded.getClass()).isCached()) {
      presence.loadedNow(loaded);
    }
    return loaded != null && presence.of(loaded) ? loaded : null;
  }

  /** Lets the probes of the entities that a path has at hand go with the next statement. */
  public void expect(Object entity, AttributePath path, Consumer<Object> atEnd) {
    List<Object> owners = List.of(entity);
    for (AttributePath.Step step : path.steps()) {
      List<Object> next = new ArrayList<>();
      for (Object owner : owners) {
        Object value =
            Hibernate.isPropertyInitialized(owner, step.name()) ? step.read(owner) : null;
        if (step.target() != null && Hibernate.isInitialized(value)) {
          Beans.flatten(value, next);
        } else if (value != null && !step.plural()) {
          next.add(value);
        }
      }
      if (step.target() != null) {
        next.forEach(presence::expect);
      }
      owners = next.stream().filter(Hibernate::isInitialized).map(Hibernate::unproxy).toList();
    }
    owners.forEach(atEnd);
  }

  /**
   * Follows a path from one of its steps.
   *
   * @param entity the last entity on the way, or null once inside the elements of a collection
   * @param first the step that leaves that entity
   */
  private void read(
      AttributePath path,
      @Nullable Object entity,
      int first,
      Object owner,
      int index,
      List<Object> into) {
    AttributePath.Step step = path.steps().get(index);
    if (entity != null && index == first && readMirror(path, entity, first, into)) {
      return;
    }
    boolean last = index == path.steps().size() - 1;
    Object value = step.read(owner);
    List<Object> found = last ? into : new ArrayList<>();
    if (step.filtered() && entity != null && access.manages(entity)) {
      found.addAll(unfiltered(entity, path.steps().subList(first, index + 1), value));
    } else if (step.plural()) {
      elements(value, step, found);
    } else {
      ValueColumn column = path.column();
      Object single = value == null && last && column != null ? column.storedNull() : value;
      if (single != null) {
        found.add(single);
      }
    }
    if (last) {
      return;
    }
    if (step.target() != null) {
      found.forEach(presence::expect);
    }
    for (Object next : found) {
      if (step.target() == null) {
        read(path, step.plural() ? null : entity, first, next, index + 1, into);
      } else {
        readOn(path, next, index + 1, into);
      }
    }
  }

  private void readOn(AttributePath path, Object entity, int index, List<Object> into) {
    Object loaded = loaded(entity);
    if (loaded != null) {
      read(path, loaded, index, loaded, index, into);
    }
  }

  /** Reads in place of the entity's next attribute, if that is read-only and out of date. */
  private boolean readMirror(AttributePath path, Object entity, int first, List<Object> into) {
    List<AttributePath.Step> steps = path.steps();
    int end = first + 1;
    while (end < steps.size() && !steps.get(end - 1).joins()) {
      end++;
    }
    List<Object> values =
        steps.get(end - 1).readOnly() ? mirrors.corrected(entity, steps.subList(first, end)) : null;
    if (values == null) {
      return false;
    }
    for (Object value : values) {
      if (end == steps.size()) {
        into.add(value);
      } else {
        readOn(path, value, end, into);
      }
    }
    return true;
  }

  /** Elements that the database gives now need no probe, unless a restriction could hide them. */
  private void elements(@Nullable Object collection, AttributePath.Step step, List<Object> into) {
    Class<?> target = step.target();
    boolean unread = !Hibernate.isInitialized(collection);
    int from = into.size();
    Beans.flatten(collection, into);
    if (target != null) {
      boolean fresh = unread && !step.cached() && !model.mapping().tables().changePresence(target);
      into.subList(from, into.size()).forEach(fresh ? presence::loadedNow : presence::expect);
    }
  }

  private List<Object> unfiltered(
      Object entity, List<AttributePath.Step> steps, @Nullable Object value) {
    List<String> names = steps.stream().map(AttributePath.Step::name).toList();
    Supplier<List<Object>> read = () -> stored.of(entity, steps);
    if (steps.get(steps.size() - 1).plural()) {
      return access.completed(value, read);
    }
    // A to-one association whose target a filter hides is loaded as null.
    return value != null
        ? List.of(value)
        : access.wasLoadedNull(entity, names) ? read.get() : List.of();
  }
}
