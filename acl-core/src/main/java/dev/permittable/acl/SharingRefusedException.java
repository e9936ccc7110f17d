package dev.permittable.acl;

/** Thrown by a share or an unshare that the actor may not make. Nothing has changed. */
public final class SharingRefusedException extends ForbiddenException {
  private static final long serialVersionUID = 1L;

  /** Why it was refused. Later releases may add constants. */
  public enum Reason {
    /** The actor holds neither {@code acl#manage} nor what else this takes. */
    NO_RIGHT("You may not change who has access to this."),
    /** The actor lacks the route, on the entity or on something below it, or it is for managers. */
    NOT_HELD("You may not pass on this level. Pick a lower one, or ask a manager."),
    /** The share would outlast the actor's own access, or their right to share. */
    TOO_LONG("You may not share for longer than your own access lasts. Pick an earlier end."),
    /** The subject is the actor. */
    SELF("You may not share with yourself."),
    /** The share could lift a denial. */
    DENIED("Only a manager may share this with them."),
    /** The entity would be left without a manager, now or when the others' access ends. */
    LAST_MANAGER("This would leave nobody to manage it. Make someone else a manager first.");

    private final String text;

    Reason(String text) {
      this.text = text;
    }

    /** The cause and its mend in English, fit to show to the actor. */
    public String text() {
      return text;
    }
  }

  private final Reason reason;

  /** A refusal, with a message for logs. */
  public SharingRefusedException(Reason reason, String message) {
    super(message);
    this.reason = reason;
  }

  /** Why it was refused. */
  public Reason reason() {
    return reason;
  }
}
