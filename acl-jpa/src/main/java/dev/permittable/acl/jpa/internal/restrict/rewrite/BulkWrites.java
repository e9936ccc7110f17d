package dev.permittable.acl.jpa.internal.restrict.rewrite;

import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.jpa.internal.declared.EnforcedClasses;
import dev.permittable.acl.jpa.internal.declared.Enforcement;
import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedAttribute;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedClass;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.query.sqm.tree.AbstractSqmDmlStatement;
import org.hibernate.query.sqm.tree.AbstractSqmRestrictedDmlStatement;
import org.hibernate.query.sqm.tree.SqmStatement;
import org.hibernate.query.sqm.tree.delete.SqmDeleteStatement;
import org.hibernate.query.sqm.tree.domain.SqmPath;
import org.hibernate.query.sqm.tree.from.SqmFrom;
import org.hibernate.query.sqm.tree.insert.SqmInsertStatement;
import org.hibernate.query.sqm.tree.update.SqmAssignment;
import org.hibernate.query.sqm.tree.update.SqmUpdateStatement;
import org.jspecify.annotations.Nullable;

/** What enforcement asks of the update, delete and insert statements of a view. */
public record BulkWrites(Model model) {
  /** The rows that a statement must pass over; null if it changes no class with such a route. */
  public @Nullable HiddenRows unwritable(SqmStatement<?> statement) {
    if (!(statement instanceof AbstractSqmRestrictedDmlStatement<?> change)) {
      return null;
    }
    HiddenRows rows =
        HiddenRows.enforced(
            model,
            change instanceof SqmDeleteStatement ? Enforcement::delete : Enforcement::update);
    return rows.mayInclude(Nodes.typeOf(TreeCopy.targetOf(change))) ? rows : null;
  }

  /** The first thing that a statement sets and that only a flush could judge. */
  public Optional<ForbiddenException> refusal(SqmStatement<?> statement) {
    if (statement instanceof SqmInsertStatement
        && statement instanceof AbstractSqmDmlStatement<?> insert) {
      Class<?> type = Nodes.typeOf(TreeCopy.targetOf(insert));
      return model.enforced().watched(type).isEmpty()
          ? Optional.empty()
          : Optional.of(refused("insert into " + type.getSimpleName()));
    }
    if (!(statement instanceof SqmUpdateStatement<?> update)) {
      return Optional.empty();
    }
    Class<?> target = Nodes.typeOf(TreeCopy.targetOf(update));
    List<MappedClass> types = model.mapping().within(target);
    return update.getSetClause().getAssignments().stream()
        .map(BulkWrites::attributeOf)
        .filter(name -> types.stream().anyMatch(type -> needsFlush(type, name)))
        .findFirst()
        .map(name -> refused("set " + name + " of " + target.getSimpleName()));
  }

  private static ForbiddenException refused(String change) {
    return new ForbiddenException(
        "A bulk statement may not "
            + change
            + ", since that cannot be judged in SQL; load the entities and change them");
  }

  private static String attributeOf(SqmAssignment<?> assignment) {
    SqmPath<?> at = assignment.getTargetPath();
    while (at.getLhs() != null && !(at.getLhs() instanceof SqmFrom)) {
      at = at.getLhs();
    }
    return Nodes.attributeOf(at);
  }

  private boolean needsFlush(MappedClass type, String name) {
    EnforcedClasses enforced = model.enforced();
    Enforcement routes = enforced.of(type.javaClass());
    MappedAttribute attribute = type.written(name);
    if (attribute == null) {
      return !enforced.watched(type.javaClass()).isEmpty();
    } else if (attribute.twins().stream()
        .anyMatch(twin -> enforced.mayReferToHidden(twin) || enforced.mayWriteInverse(twin))) {
      return true;
    } else if (!routes.judgesWrites()) {
      return false;
    }
    EntityClass declared = model.permittable(type.javaClass());
    Set<String> decisive =
        Stream.concat(
                routes.owners().keySet().stream(),
                Stream.ofNullable(declared.spec().parent()).map(Condition::path))
            .map(path -> path.get(0))
            .collect(Collectors.toSet());

    return attribute.twins().stream()
            .anyMatch(twin -> twin.isInId() || decisive.contains(twin.name()))
        || (!Objects.equals(routes.update(), routes.delete())
            && declared.hierarchy().rows().restrictions().mayRead(attribute))
        || (attribute != type.version()
            && !attribute.isAlwaysGivenBy(declared.spec().writable(routes.update())));
  }
}
