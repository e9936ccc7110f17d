package dev.permittable.acl.spring.internal.admin.part;

import dev.permittable.acl.Decision;
import dev.permittable.acl.Subject;
import dev.permittable.acl.form.Captions;
import dev.permittable.acl.form.Cell;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.Acl;
import jakarta.persistence.PersistenceException;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** Gives the grid of one entity its names, and under each cell the decision that follows. */
public record GridCaptions(
    Acl acl, SubjectDirectory directory, AdminRequest request, ManagedEntity target)
    implements Captions {
  private static final Log LOG = LogFactory.getLog(GridCaptions.class);

  @Override
  public Optional<String> nameOf(Subject subject) {
    return target.nameOf(subject, request, directory);
  }

  @Override
  public Optional<String> hint() {
    return Optional.of("Write someone’s whole name, or type:id, such as User:7 or role:editor.");
  }

  @Override
  public Optional<Subject> named(String name) {
    return directory.named(name);
  }

  @Override
  public Optional<Effect> effectOf(Cell cell) {
    Decision decision;
    try {
      decision = acl.as(cell.subject()).explain(cell.route(), target.entity());
    } catch (PersistenceException failure) {
      throw failure;
    } catch (RuntimeException undecidable) {
      // A rule may need an argument that only its real caller has; the entries stay editable.
      LOG.debug("Cannot decide " + cell.route() + " on " + Names.plain(target.ref()), undecidable);
      return Optional.of(new Effect(false, false, "Cannot be decided here", null));
    }
    DecisionWording wording = new DecisionWording(decision, request.isAdministrator());
    Address why =
        request
            .link("/why")
            .with(target.ref())
            .with("route", cell.route())
            .with("subject", Objects.toString(cell.subject(), ""));
    return Optional.of(
        new Effect(decision.allowed(), wording.isInherited(), wording.brief(), why.toString()));
  }
}
