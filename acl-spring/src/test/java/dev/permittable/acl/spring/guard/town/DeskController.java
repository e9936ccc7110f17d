package dev.permittable.acl.spring.guard.town;

import static dev.permittable.acl.spring.guard.Refusal.Answer.NOT_FOUND;
import static dev.permittable.acl.spring.guard.Refusal.Answer.UNAUTHORIZED;

import dev.permittable.acl.spring.CurrentActor;
import dev.permittable.acl.spring.guard.OnRefusal;
import dev.permittable.acl.spring.guard.RequireRole;
import dev.permittable.acl.spring.guard.RequireRoute;
import dev.permittable.acl.spring.guard.RequireRule;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/stories")
class DeskController {
  private final Stories stories;
  private final CurrentActor currentActor;

  DeskController(Stories stories, CurrentActor currentActor) {
    this.stories = stories;
    this.currentActor = currentActor;
  }

  @GetMapping("/{id}")
  @RequireRoute(value = "stories#show", entity = Story.class)
  Story show(@PathVariable long id) {
    return stories.findById(id).orElseThrow();
  }

  @PostMapping
  @RequireRoute(value = "stories#create", type = Story.class)
  Story create(@RequestBody Story story) {
    return stories.save(story);
  }

  @GetMapping("/{id}/edit")
  @RequireRoute(value = "stories#edit", entity = Story.class)
  @RequireRoute(value = "stories#show", entity = Story.class, onRefusal = @OnRefusal(NOT_FOUND))
  String edit() {
    return "edit";
  }

  @GetMapping("/queue")
  @RequireRole(any = "reader", onRefusal = @OnRefusal(NOT_FOUND))
  @RequireRoute("stories#review")
  String queue() {
    return "queue";
  }

  @GetMapping("/mine")
  @RequireRule("member")
  @OnRefusal(UNAUTHORIZED)
  String mine() {
    return String.valueOf(currentActor.get().subject());
  }

  @PostMapping("/{id}/claim")
  @RequireRoute(value = "stories#edit", entity = Story.class)
  @OnRefusal(UNAUTHORIZED)
  void claim(@RequestBody Story story) {}
}
