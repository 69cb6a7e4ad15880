package hybrid.api.settings;

import java.util.Optional;

/** A setting with two forms, such as a number or the word "estimate". Exactly one is present. */
public record Either<A, B>(Optional<A> first, Optional<B> second) {}
