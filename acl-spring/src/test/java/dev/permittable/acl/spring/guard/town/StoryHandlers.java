package dev.permittable.acl.spring.guard.town;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.permittable.acl.spring.guard.RequireRoute;
import jakarta.servlet.http.HttpSession;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.beans.BeanWrapper;
import org.springframework.beans.PropertyAccessorFactory;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.http.HttpEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.SessionAttributes;

/** The ways in which applications take a story from a request. Each saves whatever it is given. */
abstract class StoryHandlers {
  record StoryRecord(
      Long id,
      String title,
      Boolean featured,
      Boolean pinned,
      Long authorId,
      String stage,
      @JsonProperty("promo") String discount) {}

  record Envelope(Story story, String note) {}

  static class StoryBean {
    String title;
    boolean featured;
    boolean isPinned;

    public void setTitle(String title) {
      this.title = title;
    }

    public void setFeatured(boolean featured) {
      this.featured = featured;
    }

    public void setPinned(boolean pinned) {
      this.isPinned = pinned;
    }
  }

  static class Holder {
    Story story;
    Member member;

    public Story getStory() {
      return story;
    }

    public void setStory(Story story) {
      this.story = story;
    }

    public Member getMember() {
      return member;
    }

    public void setMember(Member member) {
      this.member = member;
    }
  }

  @Autowired Stories stories;
  @Autowired Members members;

  @PostMapping("/loaded/{id}")
  void loaded(@ModelAttribute("id") Story story) {
    stories.save(story);
  }

  @PostMapping("/fresh/{id}")
  void fresh(Story story) {
    overwrite(story.id, story);
  }

  @GetMapping("/session/{id}")
  void view(@PathVariable long id, HttpSession session) {
    session.setAttribute("draft", stories.findById(id).orElseThrow());
  }

  @PostMapping("/session/{id}")
  void session(@ModelAttribute("draft") Story story) {
    overwrite(story.id, story);
  }

  @PostMapping("/bean/{id}")
  void bean(@PathVariable long id, StoryBean form) {
    Story story = stories.findById(id).orElseThrow();
    story.title = form.title;
    story.featured = form.featured;
    story.isPinned = form.isPinned;
    stories.save(story);
  }

  @PostMapping("/record/{id}")
  void record(@PathVariable long id, StoryRecord form) {
    Story story = stories.findById(form.id() == null ? id : form.id()).orElseThrow();
    Optional.ofNullable(form.title()).ifPresent(story::setTitle);
    Optional.ofNullable(form.featured()).ifPresent(story::setFeatured);
    Optional.ofNullable(form.pinned()).ifPresent(story::setPinned);
    Optional.ofNullable(form.authorId()).flatMap(members::findById).ifPresent(story::setAuthor);
    Optional.ofNullable(form.stage()).map(Story.Stage::valueOf).ifPresent(story::setStage);
    stories.save(story);
  }

  @PostMapping("/holder/{id}")
  void holder(@PathVariable long id, Holder form) {
    if (form.member != null && form.member.id != null) {
      members.save(form.member);
    }
    if (form.story != null) {
      overwrite(id, form.story);
    }
  }

  @PutMapping("/entity/{id}")
  void entity(@PathVariable long id, @RequestBody Story story) {
    overwrite(id, story);
  }

  @PutMapping("/optional/{id}")
  void optional(@PathVariable long id, @RequestBody Optional<Story> story) {
    overwrite(id, story.orElseThrow());
  }

  @PutMapping("/message/{id}")
  void message(@PathVariable long id, HttpEntity<Story> message) {
    overwrite(id, message.getBody());
  }

  @PutMapping("/part/{id}")
  void part(@PathVariable long id, @RequestPart Story story) {
    overwrite(id, story);
  }

  @PutMapping("/list/{id}")
  void list(@PathVariable long id, @RequestBody List<Story> all) {
    all.forEach(story -> overwrite(id, story));
  }

  @PutMapping("/envelope/{id}")
  void envelope(@PathVariable long id, @RequestBody Envelope envelope) {
    overwrite(id, envelope.story());
  }

  @PutMapping("/bean/{id}")
  void jsonBean(@PathVariable long id, @RequestBody StoryBean body) {
    bean(id, body);
  }

  @PutMapping("/record/{id}")
  void jsonRecord(@PathVariable long id, @RequestBody StoryRecord body) {
    record(id, body);
  }

  @PutMapping("/map/{id}")
  void map(@PathVariable long id, @RequestBody Map<String, Object> body) {
    Story story = stories.findById(id).orElseThrow();
    BeanWrapper properties = PropertyAccessorFactory.forBeanPropertyAccess(story);
    body.forEach(
        (name, value) -> {
          if (!(value instanceof Map<?, ?>) && properties.isWritableProperty(name)) {
            properties.setPropertyValue(name, value);
          }
        });
    stories.save(story);
  }

  /** Trusts an id in the story over the one in the path, and lets the last writer win. */
  private void overwrite(Long id, Story story) {
    story.id = story.id == null ? id : story.id;
    story.version = stories.findById(story.id).orElseThrow().version;
    stories.save(story);
  }

  @RestController
  @SessionAttributes("draft")
  @RequestMapping("/guarded")
  @RequireRoute(value = "stories#edit", entity = Story.class)
  static class GuardedStories extends StoryHandlers {}

  /** Shows what each request would do with no guard. */
  @RestController
  @SessionAttributes("draft")
  @RequestMapping("/open")
  static class OpenStories extends StoryHandlers {}
}
