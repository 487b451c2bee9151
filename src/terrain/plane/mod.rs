//! Efficient paths on the continuous plane (chapter 5).
