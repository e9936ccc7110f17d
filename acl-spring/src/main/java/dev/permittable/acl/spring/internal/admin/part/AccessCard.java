package dev.permittable.acl.spring.internal.admin.part;

import dev.permittable.acl.Decision;
import dev.permittable.acl.Subject;
import dev.permittable.acl.form.internal.Html;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.AccessList;
import dev.permittable.acl.jpa.AccessList.Holding;
import dev.permittable.acl.jpa.Acl;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/**
 * Everyone who can reach an entity. Someone who manages only that entity is told the kind of each
 * source, and never the name of a role, group, rule or other entity.
 */
public record AccessCard(
    AdminRequest request, Acl acl, SubjectDirectory directory, ManagedEntity target) {
  private static final Log LOG = LogFactory.getLog(AccessCard.class);

  public Html render() {
    return Html.of(
        "<div id='access'>{}</div>",
        Parts.card(
            "Who has access",
            "By any entry, rule or grant, here or on a parent. Roles that come only with a sign-in token are not known here.",
            listOrExcuse()));
  }

  private Html listOrExcuse() {
    try {
      return list(acl.accessTo(target.entity()));
    } catch (PersistenceException failure) {
      throw failure;
    } catch (RuntimeException undecidable) {
      // A rule may need an argument that only its real caller has; the entries stay editable.
      LOG.warn("Cannot list who has access to " + Names.plain(target.ref()), undecidable);
      return Html.of(
          "<p class='empty'>This cannot be decided here. {}</p>",
          request.isAdministrator()
              ? Objects.toString(undecidable.getMessage(), "")
              : "The log says why.");
    }
  }

  private Html list(AccessList access) {
    List<Html> lists = new ArrayList<>();
    List<Html> common = new ArrayList<>();
    addCommon("Everyone", access.everyone(), common);
    addCommon("Everyone who is signed in", access.signedIn(), common);
    if (!common.isEmpty()) {
      lists.add(Parts.list(common, "", line -> line));
    }
    for (String type : types()) {
      PagedList<Map.Entry<Subject, List<Holding>>> page =
          PagedList.read(
              request,
              "access-" + type,
              (offset, limit) -> List.copyOf(access.holders(type, offset, limit).entrySet()));
      if (!page.items().isEmpty() || page.page() > 0) {
        lists.add(
            page.render(
                request.link("/entity").with(target.ref()),
                "No more.",
                holder -> line(who(holder.getKey()), holder.getValue())));
      }
    }
    return lists.isEmpty() ? Html.of("<p class='empty'>Nobody.</p>") : Html.of("{}", lists);
  }

  /** People first. Their roles and groups are for administrators alone. */
  private List<String> types() {
    Set<String> groups = acl.catalog().groupTypes();
    List<String> types = new ArrayList<>(new TreeSet<>(acl.catalog().subjectTypes().keySet()));
    types.removeAll(groups);
    types.addAll(directory.outsideTypes());
    if (request.isAdministrator()) {
      types.addAll(groups);
      types.add("role");
    }
    return types;
  }

  private void addCommon(String who, List<Holding> held, List<Html> lines) {
    if (!held.isEmpty()) {
      lines.add(line(Html.of("<b>{}</b>", who), held));
    }
  }

  private Html who(Subject subject) {
    Optional<String> name = target.nameOf(subject, request, directory);
    String title = name.orElse(subject.toString());
    return Html.of(
        "{} <small><bdi>{}</bdi></small>",
        request.isAdministrator()
            ? request.linkTo(subject).around(title)
            : Html.of("<b><bdi>{}</bdi></b>", title),
        name.isPresent() ? subject : "");
  }

  private Html line(Html who, List<Holding> held) {
    return Html.of(
        "<div class='holder'>{}</div><div class='holdings'>{}</div>",
        who,
        held.stream()
            .map(
                one ->
                    Html.of(
                        "<p>{} <span><bdi>{}</bdi></span> {}</p>",
                        Parts.code(one.route()),
                        origin(one),
                        Parts.end(request, one.expiresAt())))
            .toList());
  }

  private String origin(Holding held) {
    Decision decision = held.decision();
    Subject named = decision.subject();
    boolean names = request.isAdministrator();
    String source =
        switch (held.source()) {
          case ENTRY -> "by an entry";
          case OWNER -> "as owner";
          case RULE -> names ? "by the rule " + Names.quote(decision.rule()) : "by a rule";
          case GROUP ->
              names && named != null
                  ? "through the group " + directory.titleOf(named)
                  : "through a group";
          case ROLE -> names && named != null ? "through the role " + named.id() : "through a role";
          case GRANT ->
              names && named != null && named.isRole()
                  ? "by a grant to the role " + named.id()
                  : "by an application-wide grant";
        };
    return source
        + (!held.isInherited() ? "" : names ? ", on " + decision.decidedOn() : ", on a parent")
        + (held.hasExceptions() ? ", except those denied" : "")
        + (held.withheld().isEmpty()
            ? ""
            : ", but denied " + String.join(" and ", held.withheld()));
  }
}
