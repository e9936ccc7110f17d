package dev.permittable.acl.spring.guard.town;

import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.permittable.acl.spring.guard.RequireRoute;
import jakarta.persistence.EntityManager;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.lang.reflect.Type;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.SessionAttributes;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdviceAdapter;

@RestController
@RequestMapping("/odd")
@SessionAttributes("wizard")
class OddShapesController {
  @Target(ElementType.METHOD)
  @Retention(RetentionPolicy.RUNTIME)
  @RequireRoute(value = "stories#edit", entity = Story.class)
  @interface Editing {}

  record Wrapped<T>(T data) {}

  record WithListing(Story.Listing listing, Story.Meta meta) {}

  record Flag(String title, boolean pinned) {}

  static class Loose {
    @JsonAnySetter final Map<String, Object> rest = new HashMap<>();
    @JsonUnwrapped public StoryHandlers.StoryBean core;
  }

  static class Wizard {
    Long id;
    Story story;
  }

  static class StoryForm extends Story {}

  @Autowired Stories stories;
  @Autowired EntityManager entityManager;

  @Editing
  @PutMapping("/wrapped/{id}")
  void wrapped(@RequestBody Wrapped<StoryHandlers.StoryRecord> body) {}

  @Editing
  @PutMapping("/loose/{id}")
  void loose(@RequestBody Loose body) {}

  @Editing
  @PutMapping("/flag/{id}")
  void flag(@RequestBody Flag body) {}

  @Editing
  @PutMapping("/listing/{id}")
  void listing(@RequestBody Story.Listing body) {}

  @Editing
  @PutMapping("/meta/{id}")
  void meta(@RequestBody Story.Meta body) {}

  @Editing
  @PutMapping("/parts/{id}")
  void parts(@PathVariable long id, @RequestBody WithListing body) {
    Story story = stories.findById(id).orElseThrow();
    Optional.ofNullable(body.meta()).ifPresent(story::setMeta);
    stories.save(story);
  }

  @Editing
  @PutMapping("/text/{id}")
  void text(@RequestBody String body) {}

  @Editing
  @PostMapping("/listing/{id}")
  void listingForm(Story.Listing form) {}

  @Editing
  @PostMapping("/extended/{id}")
  void extended(StoryForm form) {}

  @Editing
  @PostMapping("/wizard/{id}")
  void wizard(@ModelAttribute Wizard wizard) {}

  @Editing
  @PostMapping("/direct/{id}")
  void direct(@ModelAttribute("fields") Wizard form) {}

  @InitBinder("fields")
  void setFieldsDirectly(WebDataBinder binder) {
    binder.initDirectFieldAccess();
  }

  @Editing
  @PutMapping("/trusting/{id}")
  void trusting(@RequestBody Story story) {
    stories.save(story);
  }

  @Editing
  @PutMapping("/loading/{id}")
  void loading(@RequestBody Story loaded) {
    stories.save(loaded);
  }

  /** Reads a body into the managed entity, as some applications' deserializers do. */
  @ControllerAdvice(assignableTypes = OddShapesController.class)
  static class Loading extends RequestBodyAdviceAdapter {
    @Autowired Stories stories;

    @Override
    public boolean supports(
        MethodParameter parameter, Type type, Class<? extends HttpMessageConverter<?>> converter) {
      return parameter.getMethod().getName().equals("loading");
    }

    @Override
    public Object afterBodyRead(
        Object body,
        HttpInputMessage message,
        MethodParameter parameter,
        Type type,
        Class<? extends HttpMessageConverter<?>> converter) {
      Story sent = (Story) body;
      Story managed = stories.findById(sent.id).orElseThrow();
      managed.title = sent.title;
      managed.featured = sent.featured;
      return managed;
    }
  }

  @PostMapping("/envelopes")
  @RequireRoute(value = "stories#create", type = Story.class)
  void createFromEnvelope(@RequestBody StoryHandlers.Envelope envelope) {
    stories.save(envelope.story());
  }

  @Transactional
  @PostMapping("/parcels")
  @RequireRoute(value = "parcels#create", type = Parcel.class)
  public void send(@RequestBody Parcel parcel) {
    entityManager.merge(parcel);
  }

  @Transactional
  @PutMapping("/parcels/{id}")
  @RequireRoute(value = "parcels#edit", entity = Parcel.class)
  public void resend(@RequestBody Parcel parcel) {
    entityManager.merge(parcel);
  }
}
