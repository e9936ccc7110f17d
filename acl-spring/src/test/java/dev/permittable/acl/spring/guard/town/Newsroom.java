package dev.permittable.acl.spring.guard.town;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.spring.guard.PublicAccess;
import dev.permittable.acl.spring.guard.RequireRole;
import dev.permittable.acl.spring.guard.RequireRoute;
import dev.permittable.acl.spring.guard.RequireRule;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.springframework.context.annotation.Bean;
import org.springframework.scheduling.annotation.Async;
import org.springframework.security.access.prepost.PostFilter;
import org.springframework.security.access.prepost.PreFilter;
import org.springframework.stereotype.Component;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
public class Newsroom {
  private final Stories stories;

  Newsroom(Stories stories) {
    this.stories = stories;
  }

  @Transactional
  @RequireRoute(value = "stories#edit", entity = Story.class)
  public void rename(long id, String title) {
    stories.findById(id).orElseThrow().setTitle(title);
  }

  @RequireRoute(value = "stories#edit", entity = Story.class)
  public String preview(Story story) {
    return story.title;
  }

  @Async
  @RequireRole(any = "editor")
  public CompletableFuture<String> archive() {
    return CompletableFuture.completedFuture("archived");
  }

  @PostFilter("hasPermission(filterObject, 'stories#edit')")
  public List<Story> editable() {
    return new ArrayList<>(stories.findAll());
  }

  @PreFilter("hasPermission(filterObject, 'stories#edit')")
  public int count(List<Story> chosen) {
    return chosen.size();
  }

  public interface Payroll {
    @RequireRole(any = "editor")
    String total();
  }

  @Bean
  static Payroll payroll() {
    return () -> "total";
  }

  @Component
  @RequireRule("member")
  public static class Canteen {
    public String order() {
      return "soup";
    }

    @PublicAccess
    public String menu() {
      return "menu";
    }
  }

  /** Acts for someone in a thread that has no signed-in user. */
  @Component
  public static class Digest {
    private final Acl acl;

    Digest(Acl acl) {
      this.acl = acl;
    }

    @Async
    @Transactional(readOnly = true)
    public CompletableFuture<List<Story>> storiesFor(Subject reader) {
      Actor actor = acl.as(reader);
      return CompletableFuture.completedFuture(
          actor.query("stories#show", Story.class).getResultList());
    }
  }
}
